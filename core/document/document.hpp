#pragma once

#include <memory>

#include "core/base/bytes.hpp"
#include "core/base/messages.hpp"
#include "core/document/overrides.hpp"
#include "core/document/page.hpp"
#include "core/document/print_area.hpp"

namespace brlabel {

struct MergeData;

struct ReadContext {
  PrintArea print_area;
  Colours colours = Colours::black;
  Medium medium;
  Dots shortest_tape = 0;                  // printable lines; a shorter label is padded at its end
  std::optional<std::string> encoding;     // of plain text
  std::shared_ptr<const MergeData> merge;  // for fields and placeholders
  Messages messages;
  // The rules that the pages will be placed by, for a reader that must know the outcome.
  Placement (*place)(const PageShape&, const PrintArea&, const Overrides&) = nullptr;
  bool will_be_turned = false;  // by a quarter, as the user asked
};

// A PDF, an image or a text. All methods throw Error for a page that cannot be printed.
class Document {
 public:
  virtual ~Document() = default;
  virtual int page_count() const = 0;
  // Pages count from 0, and must not outlive the document.
  virtual std::unique_ptr<Page> page(int index) = 0;
  // Finds what would stop the page from printing, at less cost than rendering it.
  virtual void check_page(int /*index*/, const Overrides& /*overrides*/) {}
  // Each page was laid out as one label, so none is searched for labels.
  virtual bool makes_labels() const { return false; }
  // Whether two threads may each have a page at once.
  virtual bool is_thread_safe() const { return false; }
  // The job's copies multiply these.
  virtual int copies_of(int /*index*/) const { return 1; }
};

// The entries of the readers' modules.
using OpenDocument = std::unique_ptr<Document> (*)(Bytes file, const ReadContext& context);
using OpenText = std::unique_ptr<Document> (*)(std::string_view utf8, const ReadContext& context);

}  // namespace brlabel
