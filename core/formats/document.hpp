#pragma once

#include <memory>

#include "core/base/bytes.hpp"
#include "core/base/voice.hpp"
#include "core/formats/read_options.hpp"
#include "core/imaging/page.hpp"

namespace brlabel {

struct ReadSettings {
  Frame frame;
  bool keep_red = false;
  Medium medium;
  Dots shortest_tape = 0;  // printable lines; a shorter label is padded at its end
  ReadOptions options;
  Voice voice;
};

// A PDF, an image or a text. All methods throw Error for a page that cannot be printed.
class Document {
 public:
  virtual ~Document() = default;
  virtual int page_count() const = 0;
  // Pages count from 0, and must not outlive the document.
  virtual std::unique_ptr<Page> page(int index) = 0;
  // Finds what would stop the page from printing, at less cost than rendering it.
  virtual void check_page(int /*index*/, const Layout& /*layout*/) {}
  // Each page was laid out as one label, so none is searched for labels.
  virtual bool makes_labels() const { return false; }
  // The job's copies multiply these.
  virtual int copies_of(int /*index*/) const { return 1; }
};

// poppler takes as long to load as a backend to start, so it is loaded before the printer is asked.
void load_reader_ahead(ByteView file);

// The kind of file is told from its content. Throws Error.
std::unique_ptr<Document> open_document(Bytes file, const ReadSettings& settings);

// The types that this build reads, as CUPS calls them.
std::vector<std::string_view> document_types();

// The entries of the readers' modules.
using OpenDocument = std::unique_ptr<Document> (*)(Bytes file, const ReadSettings& settings);
using OpenText = std::unique_ptr<Document> (*)(std::string_view utf8, const ReadSettings& settings);

}  // namespace brlabel
