#include "server/web/api_request.hpp"

#include "server/worker/merge_options.hpp"

namespace brlabel::server {
namespace {

bool is_request_option(std::string_view name) {
  return has_word("printer file table saved name user wait key label page format tally words id from replace",
                  name) ||
         is_job_option(name);
}

}  // namespace

ApiRequest::ApiRequest(Exchange& exchange, const PrinterRegistry& registry, SavedLabels& saved,
                       bool is_webhook)
    : exchange_(exchange),
      registry_(registry),
      saved_(saved),
      content_(is_webhook ? RequestContent(exchange, registry.spool_folder(), webhook_values_)
                          : RequestContent(exchange, registry.spool_folder(), is_request_option)),
      printer_name_(take("printer")),
      in_page_words_(take_word("words", {"query", "page"}) == "page") {}

IppPrinter& ApiRequest::printer() {
  if (printer_ != nullptr) return *printer_;
  const std::vector<IppPrinter*> printers = registry_.printers();
  if (printers.empty()) {
    throw HttpError(HTTP_STATUS_SERVICE_UNAVAILABLE,
                    "No printer has been found yet; plug one in and switch it on.");
  }
  printer_ = printer_name_ ? registry_.find(*printer_name_) : printers[0];
  if (printer_ != nullptr) return *printer_;
  throw HttpError(HTTP_STATUS_NOT_FOUND, "There is no printer \"", one_line(printer_name_.value_or(""), 100),
                  "\"; /api/status lists them.");
}

std::optional<std::string> ApiRequest::take(const std::string& name) {
  auto entry = content_.options.extract(name);
  return entry.empty() ? std::nullopt : std::optional(std::move(entry.mapped()));
}

std::string ApiRequest::take_word(const std::string& name, const std::array<const char*, 2>& words) {
  std::string word = take(name).value_or(words[0]);
  if (word == words[0] || word == words[1]) return word;
  throw HttpError(HTTP_STATUS_BAD_REQUEST, name, " must be ", words[0], " or ", words[1], ".");
}

std::optional<int> ApiRequest::take_number(const std::string& name) {
  const std::optional<std::string> text = take(name);
  const std::optional<int> number = text ? parse_integer(*text) : std::nullopt;
  if (text && number.value_or(0) < 1) {
    throw HttpError(HTTP_STATUS_BAD_REQUEST, name, " must be a number from 1.");
  }
  return number;
}

Job ApiRequest::named_job() {
  const std::optional<int> id = take_number("id");
  if (!id) throw HttpError(HTTP_STATUS_BAD_REQUEST, "No job is named; give its number, as in id=7.");
  if (std::optional<Job> job = queue().store().find(*id); job && !job->deleted) return *job;
  throw HttpError(HTTP_STATUS_NOT_FOUND, "There is no job ", *id, "; /api/status lists them.");
}

SavedLabel ApiRequest::saved_label(const std::string& name) {
  if (std::optional<SavedLabel> label = saved_.find(name)) return std::move(*label);
  throw HttpError(HTTP_STATUS_NOT_FOUND, "There is no saved label \"", one_line(name, 100),
                  "\"; /api/saved lists them.");
}

std::optional<std::string> ApiRequest::use_saved_label() {
  const std::optional<std::string> name = take("saved");
  if (!name) return std::nullopt;
  SavedLabel label = saved_label(*name);
  content_.options = merged_options(content_.options, label.options);
  if (makes_text_label(label.options)) content_.options.emplace("placeholders", "true");
  if (content_.file.empty()) {
    content_.file = saved_file_ = std::move(label.file);
    content_.file_name = label.file_name;
  }
  return label.name;
}

Ticket ApiRequest::ticket() const {
  return {.options = content_.options,
          .typed = true,
          .in_page_words = in_page_words_,
          .table_size = content_.table.size()};
}

const Upload& ApiRequest::document() {
  if (!document_) document_ = content_.take_document();
  return *document_;
}

WorkerAnswer ApiRequest::consult(WorkerTask task) {
  task.ticket = ticket();
  if (!content_.file.empty() || !content_.table.empty()) task.document = document().path();
  return server::consult(std::move(task), queue(), exchange_);
}

}  // namespace brlabel::server
