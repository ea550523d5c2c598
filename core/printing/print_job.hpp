#pragma once

#include <deque>

#include "core/base/file.hpp"
#include "core/printing/label_renderer.hpp"
#include "core/printing/label_source.hpp"

namespace brlabel {

struct PrintRequest {
  const Model& model;
  PrintSettings settings;

  RollChoice::AskPrinter ask_printer;
  Messages messages;
};

struct LabelCopies {
  Label label;
  int copies = 1;
};

// The one way from files and options to labels, for the filters, the utility and the server. Add the files,
// then take the labels, which are made as they are asked for. All methods throw Error.
class PrintJob {
 public:
  explicit PrintJob(PrintRequest request);
  PrintJob(const PrintJob&) = delete;

  // A file of any kind. A document is opened and checked now, so that a bad one stops the job before its
  // first label. `name`, if there is one, starts the errors about it.
  void add_file(Bytes file, const std::string& name = "");
  // The same for one of many. `read` is called again at the file's turn, so that the job need not hold it.
  void add_file_from(const std::function<Bytes()>& read, const std::string& name);
  // The labels that the settings' text and merge data describe.
  void add_text_labels();
  // A raster that is printed while it still arrives.
  void add_raster(ReadBytes read);
  void add_self_test();
  // For the files that are added after it.
  void watch_pages(WatchPage watch) { watch_ = std::move(watch); }

  const Model& model() const { return request_.model; }
  const PrintSettings& settings() const { return request_.settings; }
  // With copies; 0 when it is not known beforehand.
  int label_count() const;
  // Empty at the end, and after an interrupt.
  std::optional<LabelCopies> next_label();

 private:
  using MakeDocument = std::function<std::unique_ptr<Document>(const ReadContext&)>;
  // With `make_again`, the document is closed until its turn.
  void add_document(const MakeDocument& make, const std::string& name = "",
                    const MakeDocument& make_again = {});
  void add_waiting_file(Bytes file, const std::function<Bytes()>& read_again, const std::string& name);

  PrintRequest request_;
  RollChoice rolls_;
  LabelRenderer labels_;
  WatchPage watch_;
  std::deque<std::unique_ptr<LabelSource>> sources_;
  std::deque<LabelCopies> made_;
};

}  // namespace brlabel
