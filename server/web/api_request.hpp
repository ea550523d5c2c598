#pragma once

#include <array>

#include "server/ipp/printer_registry.hpp"
#include "server/web/consultation.hpp"
#include "server/web/request_content.hpp"
#include "server/web/saved_labels.hpp"

namespace brlabel::server {

// A call of the HTTP interface. A route takes its own options out, and the rest are the job's. All methods
// throw HttpError.
class ApiRequest {
 public:
  ApiRequest(Exchange& exchange, const PrinterRegistry& registry, SavedLabels& saved, bool is_webhook);

  Exchange& exchange() { return exchange_; }
  const PrinterRegistry& registry() const { return registry_; }
  SavedLabels& saved() { return saved_; }
  RequestContent& content() { return content_; }
  const OptionValues& webhook_values() const { return webhook_values_; }
  IppPrinter& printer();
  PrintQueue& queue() { return printer().queue(); }

  std::optional<std::string> take(const std::string& name);
  // The first word is the default.
  std::string take_word(const std::string& name, const std::array<const char*, 2>& words);
  std::optional<int> take_number(const std::string& name);
  Job named_job();
  SavedLabel saved_label(const std::string& name);
  // Puts the label that "saved" names under the request's own options, and returns its name.
  std::optional<std::string> use_saved_label();

  Ticket ticket() const;
  const Upload& document();
  // Adds the ticket and the document to the task.
  WorkerAnswer consult(WorkerTask task);

 private:
  Exchange& exchange_;
  const PrinterRegistry& registry_;
  SavedLabels& saved_;
  OptionValues webhook_values_;
  RequestContent content_;
  std::optional<std::string> printer_name_;
  bool in_page_words_;
  IppPrinter* printer_ = nullptr;
  Bytes saved_file_;
  std::unique_ptr<Upload> document_;
};

}  // namespace brlabel::server
