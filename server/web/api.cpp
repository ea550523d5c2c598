#include "server/web/api.hpp"

#include "core/document/file_kind.hpp"
#include "server/common/base64.hpp"
#include "server/common/state_folder.hpp"
#include "server/web/grocy.hpp"
#include "server/web/reports.hpp"
#include "server/worker/merge_options.hpp"

namespace brlabel::server {
namespace {

using Goal = WorkerTask::Goal;

void reply(ApiRequest& request, const Json& body) { request.exchange().answer(HTTP_STATUS_OK, body); }

void reply_with_picture(ApiRequest& request, WorkerAnswer answer) {
  answer.facts["warnings"] = answer.warnings;
  answer.facts["png"] = base64_of(answer.picture);
  reply(request, answer.facts);
}

void serve_status(ApiRequest& request) { reply(request, status_report(request.queue(), request.registry())); }

void serve_options(ApiRequest& request) { reply(request, options_report(request.queue().model())); }

void serve_fonts(ApiRequest& request) { reply(request, request.consult({Goal::list_fonts}).facts); }

void serve_job(ApiRequest& request) { reply(request, public_json(request.named_job())); }

void serve_fields(ApiRequest& request) {
  request.use_saved_label();
  reply(request, request.consult({Goal::list_fields}).facts);
}

void serve_cancel(ApiRequest& request) {
  const Job job = request.named_job();
  if (job.has_ended()) throw HttpError(HTTP_STATUS_CONFLICT, "Job ", job.id, " has already ended.");
  JobStore& store = request.queue().store();
  store.cancel(job.id);
  reply(request, public_json(store.find(job.id).value_or(job)));
}

void serve_preview(ApiRequest& request) {
  const bool as_json = request.take_word("format", {"png", "json"}) == "json";
  const bool counts = request.take_word("tally", {"true", "false"}) == "true" && as_json;
  const int label = request.take_number("label").value_or(1);
  request.use_saved_label();
  WorkerAnswer answer = request.consult(
      {.goal = as_json ? Goal::picture : Goal::outlined_picture, .number = label, .counts = counts});
  if (!as_json) return request.exchange().answer(HTTP_STATUS_OK, "image/png", answer.picture);
  answer.facts["for_roll"] = text_or_null(answer.roll.value_or(""));
  reply_with_picture(request, std::move(answer));
}

void serve_page(ApiRequest& request) {
  const int page = request.take_number("page").value_or(1);
  request.use_saved_label();
  reply_with_picture(request, request.consult({.goal = Goal::page_picture, .number = page}));
}

// What every way of printing takes.
struct Submission {
  Submission(ApiRequest& request, const std::string& usual_name)
      : waits(request.take_word("wait", {"false", "true"}) == "true"),
        job{.name = one_line(request.take("name").value_or(usual_name), longest_job_name),
            .user = one_line(request.take("user").value_or("web"), longest_job_name),
            .key = request.take("key").value_or("")} {
    if (job.key.size() > longest_job_name) {
      throw HttpError(HTTP_STATUS_BAD_REQUEST, "The key is too long; keep it to ", longest_job_name,
                      " bytes.");
    }
  }

  // So a client that tries again gets its job, whatever has become of the disk or the document since.
  bool is_known(ApiRequest& request) {
    job.id = request.queue().store().find_by_key(job.key).value_or(Job()).id;
    if (job.id == 0 && is_disk_full(request.registry().spool_folder())) throw DiskFull();
    return job.id != 0;
  }

  void answer(ApiRequest& request, const std::vector<std::string>& expected_warnings = {}) {
    do {
      job = request.queue().store().await_end(job.id, Duration(waits ? 500 : 0)).value_or(job);
    } while (waits && !job.has_ended() && !request.exchange().client_has_gone());
    if (!job.has_ended() && job.warnings.empty()) job.warnings = expected_warnings;
    Json report = public_json(job);
    const bool unprinted = job.has_ended() && job.state != Job::State::completed;
    if (unprinted) report["error"] = job.message;
    request.exchange().answer(unprinted         ? HTTP_STATUS_CONFLICT
                              : job.has_ended() ? HTTP_STATUS_OK
                                                : HTTP_STATUS_ACCEPTED,
                              report);
  }

  bool waits;
  Job job;
};

void serve_print(ApiRequest& request) {
  const std::optional<std::string> saved = request.use_saved_label();
  const std::string& file_name = request.content().file_name;
  Submission submission(request, saved.value_or(file_name.empty() ? "Label" : file_name));
  if (submission.is_known(request)) return submission.answer(request);
  const WorkerAnswer checked = request.consult({Goal::check});
  submission.job.labels = checked.label_count;
  submission.job.ticket = std::make_shared<Ticket>(request.ticket());
  submission.job.id = request.printer().submit(submission.job, request.document());
  submission.answer(request, checked.warnings);
}

void serve_grocy(ApiRequest& request) {
  OptionValues& options = request.content().options;
  const GrocyLabel label = read_grocy_label(request.webhook_values());
  options.merge(options.contains("saved") ? label.as_fields(request.saved_label(options.at("saved")).fields)
                                          : label.as_text());
  options.merge(OptionValues{{"name", label.name}, {"user", "Grocy"}});
  serve_print(request);
}

bool shows_the_date(const Ticket& ticket) {
  return any_of(ticket.options, [](const auto& option) {
    return has_text(option.second, "{date") || has_text(option.second, "{time");
  });
}

void serve_reprint(ApiRequest& request) {
  const Job earlier = request.named_job();
  const int from = request.take_number("from").value_or(1);
  Submission submission(request, earlier.name);
  if (const OptionValues& rest = request.content().options; !rest.empty()) {
    throw HttpError(HTTP_STATUS_BAD_REQUEST, "A job is printed again as it was; leave \"",
                    one_line(rest.begin()->first, 100), "\" out.");
  }
  if (submission.is_known(request)) return submission.answer(request);
  if (!earlier.has_ended()) {
    throw HttpError(HTTP_STATUS_CONFLICT, "Job ", earlier.id,
                    " has not ended yet; wait for it, or cancel it.");
  }
  if (!earlier.ticket) {
    throw HttpError(HTTP_STATUS_GONE, "The document of job ", earlier.id,
                    " is no longer kept; send it again.");
  }
  const int most =
      earlier.labels > 0 ? earlier.labels : std::numeric_limits<int>::max() - earlier.ticket->first_label;
  if (from > most) {
    throw HttpError(HTTP_STATUS_BAD_REQUEST, "Job ", earlier.id, " has no label ", from, "; it makes ",
                    earlier.labels, ".");
  }
  JobStore& store = request.queue().store();
  Upload document(request.registry().spool_folder());
  document.write_file(store.document_path(earlier.id));
  Ticket ticket = *earlier.ticket;
  ticket.first_label += from - 1;
  Job& job = submission.job;
  job.labels = std::max(earlier.labels - (from - 1), 0);
  if (shows_the_date(ticket)) {
    job.warnings.emplace_back("Dates and times are those of now, not of the first printing.");
  }
  job.ticket = std::make_shared<Ticket>(std::move(ticket));
  job.id = request.printer().submit(job, document);
  submission.answer(request);
}

void serve_saved(ApiRequest& request) {
  if (const auto name = request.take("saved")) {
    return reply(request, request.saved_label(*name).json(/*with_file=*/true));
  }
  const auto summary = [](const SavedLabel& label) { return label.json(/*with_file=*/false); };
  reply(request, {{"saved", mapped(request.saved().list(), summary)}});
}

// Each field gets some value, so that only the options are judged.
void check_saved_options(const Model& model, Ticket ticket) try {
  for (const std::string& name : fields_in_text(ticket.options)) {
    ticket.options[concat(field_prefix, name)] = "10";
  }
  // They wait for the table that the label will be printed with.
  ticket.table_size = ticket.options.contains("count") || !makes_text_label(ticket.options) ? 0 : 1;
  read_ticket(model, ticket);
} catch (const Error& error) {
  throw HttpError(HTTP_STATUS_BAD_REQUEST, error.what());
}

void serve_save(ApiRequest& request) {
  RequestContent& content = request.content();
  SavedLabel label{.name = std::string(trimmed(request.take("name").value_or("")))};
  const bool replaces = request.take_word("replace", {"false", "true"}) == "true";
  if (label.name.empty() || label.name != one_line(label.name, longest_job_name)) {
    throw HttpError(HTTP_STATUS_BAD_REQUEST, "A saved label needs a name of one line, up to ",
                    longest_job_name, " bytes; give it one.");
  }
  if (!replaces && request.saved().find(label.name)) {
    throw HttpError(HTTP_STATUS_CONFLICT, "A label is already saved as \"", label.name,
                    "\"; choose another name, or give replace=true.");
  }
  if (!content.table.empty()) {
    throw HttpError(HTTP_STATUS_BAD_REQUEST, "A table is not saved; send it when you print.");
  }
  if (content.file.size() + json_text(content.options).size() > largest_saved_label) {
    throw HttpError(HTTP_STATUS_REQUEST_TOO_LARGE, "A saved label may have ", largest_saved_label >> 20U,
                    " MB; use a smaller file.");
  }
  const bool is_text = makes_text_label(content.options);
  // Or a script that forgets a field would print the example's value.
  if (is_text) {
    std::erase_if(content.options, [](const auto& option) { return option.first.starts_with(field_prefix); });
  }
  check_saved_options(request.queue().model(), request.ticket());
  label.options = content.options;
  label.file_name =
      content.file.empty()
          ? ""
          : one_line(content.file_name.empty() ? label.name : content.file_name, longest_job_name);
  append(label.file, content.file);
  const bool has_fields = is_text || kind_of_file(content.file) == FileKind::lbx;
  label.fields =
      request.consult({has_fields ? Goal::list_fields : Goal::check}).facts.value("fields", Json::array());
  request.saved().save(label);
  reply(request, label.json(/*with_file=*/false));
}

void serve_delete(ApiRequest& request) {
  if (const std::optional<std::string> name = request.take("saved")) {
    if (!request.saved().remove(*name)) request.saved_label(*name);
  } else {
    const Job job = request.named_job();
    if (!job.has_ended()) {
      throw HttpError(HTTP_STATUS_CONFLICT, "Job ", job.id, " has not ended yet; cancel it first.");
    }
    request.queue().store().delete_ended(job.id);
  }
  reply(request, {{"deleted", true}});
}

constexpr auto api_routes = std::to_array<ApiRoute>({{"/api/status", "GET", serve_status},
                                                     {"/api/options", "GET", serve_options},
                                                     {"/api/fonts", "GET", serve_fonts},
                                                     {"/api/job", "GET", serve_job},
                                                     {"/api/saved", "GET", serve_saved},
                                                     {"/api/print", "POST", serve_print},
                                                     {"/api/preview", "POST", serve_preview},
                                                     {"/api/page", "POST", serve_page},
                                                     {"/api/fields", "POST", serve_fields},
                                                     {"/api/cancel", "POST", serve_cancel},
                                                     {"/api/reprint", "POST", serve_reprint},
                                                     {"/api/save", "POST", serve_save},
                                                     {"/api/delete", "POST", serve_delete},
                                                     {"/api/grocy", "POST", serve_grocy, true}});

}  // namespace

const ApiRoute* find_api_route(std::string_view path) {
  for (const ApiRoute& route : api_routes) {
    if (route.path == path) return &route;
  }
  return nullptr;
}

}  // namespace brlabel::server
