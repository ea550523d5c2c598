#include "server/web/api.hpp"

#include <array>

#include "core/base/unicode.hpp"
#include "server/common/limits.hpp"
#include "server/ipp/site_guard.hpp"
#include "server/web/exchange.hpp"
#include "server/web/reports.hpp"
#include "server/worker/worker.hpp"

namespace brlabel::server {
namespace {

std::string base64_of(ByteView bytes) {
  std::string text(bytes.size() / 3 * 4 + 8, '\0');
  httpEncode64_2(text.data(), static_cast<int>(text.size()), text_of(bytes).data(),
                 static_cast<int>(bytes.size()));
  text.resize(std::strlen(text.c_str()));
  return text;
}

Bytes from_base64(const std::string& text) {
  if (text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=\r\n") !=
      std::string::npos) {
    throw HttpError(HTTP_STATUS_BAD_REQUEST,
                    "\"file\" is not in Base64; encode the file, or send it as the body.");
  }
  Bytes bytes(text.size() + 4);
  int size = static_cast<int>(bytes.size());
  httpDecode64_2(reinterpret_cast<char*>(bytes.data()), &size, text.c_str());
  bytes.resize(size);
  return bytes;
}

// One of the places for a worker that a request starts.
class WorkerPlace {
 public:
  WorkerPlace() {
    std::unique_lock lock(mutex_);
    freed_.wait(lock, [] { return taken_ < most_previews_at_once; });
    ++taken_;
  }
  WorkerPlace(const WorkerPlace&) = delete;
  ~WorkerPlace() {
    const std::lock_guard lock(mutex_);
    --taken_;
    freed_.notify_one();
  }

 private:
  static inline std::mutex mutex_;
  static inline std::condition_variable freed_;
  static inline int taken_ = 0;
};

struct WorkerAnswer {
  Json facts = Json::object();
  Bytes picture;
  std::vector<std::string> warnings;
  int label_count = 0;
};

class ApiRequest {
 public:
  ApiRequest(Exchange& exchange, const PrinterRegistry& registry)
      : exchange_(exchange), registry_(registry), options_(exchange.query()) {
    if (exchange.is_post() && exchange.has_json_body()) read_json_body();
    for (const auto& [name, value] : options_) {
      if (is_utf8(name) && is_utf8(value)) continue;
      throw HttpError(HTTP_STATUS_BAD_REQUEST, "The query is not in UTF-8; encode its text that way.");
    }
    printer_ = &choose_printer();
  }

  void status() { exchange_.answer(HTTP_STATUS_OK, status_report(queue(), registry_)); }
  void options() { exchange_.answer(HTTP_STATUS_OK, options_report(queue().model())); }
  void job() { exchange_.answer(HTTP_STATUS_OK, public_json(named_job())); }
  void fields() { exchange_.answer(HTTP_STATUS_OK, consult(WorkerTask::Goal::list_fields).facts); }

  void cancel() {
    const Job job = named_job();
    if (job.has_ended()) throw HttpError(HTTP_STATUS_CONFLICT, "Job ", job.id, " has already ended.");
    exchange_.read_body(largest_json_body, [](ByteView) {});
    queue().store().cancel(job.id);
    exchange_.answer(HTTP_STATUS_OK, public_json(queue().store().find(job.id).value_or(job)));
  }

  void preview() {
    const bool as_json = take_word("format", {"png", "json"}) == "json";
    const int label = take_number("label").value_or(1);
    WorkerAnswer answer =
        consult(as_json ? WorkerTask::Goal::picture : WorkerTask::Goal::outlined_picture, label);
    if (!as_json) return exchange_.answer(HTTP_STATUS_OK, "image/png", answer.picture);
    answer.facts["warnings"] = answer.warnings;
    answer.facts["png"] = base64_of(answer.picture);
    exchange_.answer(HTTP_STATUS_OK, answer.facts);
  }

  void print() {
    const bool waits = take_word("wait", {"false", "true"}) == "true";
    Job job{.name = one_line(take("name").value_or("Label"), longest_job_name),
            .user = one_line(take("user").value_or("web"), longest_job_name),
            .key = take("key").value_or("")};
    if (job.key.size() > longest_job_name) {
      throw HttpError(HTTP_STATUS_BAD_REQUEST, "The key is too long; keep it to ", longest_job_name,
                      " bytes.");
    }
    const WorkerAnswer checked = consult(WorkerTask::Goal::check);
    job.labels = checked.label_count;
    job.ticket = std::make_shared<Ticket>(ticket());
    job.id = printer_->submit(job, *document_);
    do {
      job = queue().store().await_end(job.id, Duration(waits ? 500 : 0)).value_or(job);
    } while (waits && !job.has_ended() && !exchange_.client_has_gone());
    if (!job.has_ended() && job.warnings.empty()) job.warnings = checked.warnings;
    Json report = public_json(job);
    const bool unprinted = job.has_ended() && job.state != Job::State::completed;
    if (unprinted) report["error"] = job.message;
    exchange_.answer(unprinted         ? HTTP_STATUS_CONFLICT
                     : job.has_ended() ? HTTP_STATUS_OK
                                       : HTTP_STATUS_ACCEPTED,
                     report);
  }

 private:
  PrintQueue& queue() { return printer_->queue(); }
  Ticket ticket() const { return {.options = options_, .typed = true}; }

  std::optional<std::string> take(const std::string& name) {
    auto entry = options_.extract(name);
    return entry.empty() ? std::nullopt : std::optional(std::move(entry.mapped()));
  }

  // The first word is the default.
  std::string take_word(const std::string& name, const std::array<const char*, 2>& words) {
    std::string word = take(name).value_or(words[0]);
    if (word == words[0] || word == words[1]) return word;
    throw HttpError(HTTP_STATUS_BAD_REQUEST, name, " must be ", words[0], " or ", words[1], ".");
  }

  std::optional<int> take_number(const std::string& name) {
    const std::optional<std::string> text = take(name);
    const std::optional<int> number = text ? parse_integer(*text) : std::nullopt;
    if (text && number.value_or(0) < 1) {
      throw HttpError(HTTP_STATUS_BAD_REQUEST, name, " must be a number from 1.");
    }
    return number;
  }

  void read_json_body() {
    Bytes text;
    exchange_.read_body(largest_json_body, [&](ByteView part) { append(text, part); });
    bool flat = true;
    const auto note_depth = [&](int depth, nlohmann::json::parse_event_t event, nlohmann::json&) {
      const bool opens = event == nlohmann::json::parse_event_t::object_start ||
                         event == nlohmann::json::parse_event_t::array_start;
      return flat = flat && (depth == 0 || !opens);
    };
    const nlohmann::json body = nlohmann::json::parse(text, note_depth, /*allow_exceptions=*/false);
    if (!flat || !body.is_object()) {
      throw HttpError(HTTP_STATUS_BAD_REQUEST,
                      "The body is not a JSON object of plain values; write it like {\"text\": \"Bin 7\"}.");
    }
    for (const auto& [name, value] : body.items()) {
      if (!value.is_null()) options_[name] = value.is_string() ? value.get<std::string>() : value.dump();
    }
  }

  IppPrinter& choose_printer() {
    const std::vector<IppPrinter*> printers = registry_.printers();
    if (printers.empty()) {
      throw HttpError(HTTP_STATUS_SERVICE_UNAVAILABLE,
                      "No printer has been found yet; plug one in and switch it on.");
    }
    const std::optional<std::string> name = take("printer");
    for (IppPrinter* printer : printers) {
      if (!name || equal_ignoring_case(*name, printer->queue().name())) return *printer;
    }
    throw HttpError(HTTP_STATUS_NOT_FOUND, "There is no printer \"", one_line(*name, 100),
                    "\"; /api/status lists them.");
  }

  Job named_job() {
    const std::optional<int> id = take_number("id");
    if (!id) throw HttpError(HTTP_STATUS_BAD_REQUEST, "No job is named; give its number, as in id=7.");
    if (std::optional<Job> job = queue().store().find(*id)) return *job;
    throw HttpError(HTTP_STATUS_NOT_FOUND, "There is no job ", *id, "; /api/status lists them.");
  }

  WorkerAnswer consult(WorkerTask::Goal goal, int label = 1) {
    document_.emplace(printer_->spool_folder());
    if (const auto file = exchange_.has_json_body() ? take("file") : std::nullopt) {
      document_->write(from_base64(*file));
    }
    exchange_.read_body(largest_upload, [&](ByteView part) { document_->write(part); });
    const std::optional<Status> status = queue().fresh_state().status;
    WorkerAnswer answer;
    const auto warn = [&](const std::string& sentence) {
      if (answer.warnings.size() < most_warnings) answer.warnings.push_back(sentence);
    };
    const auto ask_printer = [&](const std::optional<RollNeed>& need) {
      const auto problem = status && need ? find_problem(queue().model(), *status, need) : std::nullopt;
      if (problem && problem->kind == Problem::Kind::wrong_roll) warn(problem->sentence);
      return status;
    };
    const WorkerPlace place;
    bool given_up = false;
    Worker worker(
        {goal, &queue().model(), document_->path(), queue().with_defaults(ticket()), label},
        {ask_printer, warn, [&](int count) { answer.label_count = count; },
         [&] { return given_up = goal != WorkerTask::Goal::check && exchange_.client_has_gone(); }});
    try {
      while (std::optional<Message> message = worker.next()) {
        if (message->kind == Message::Kind::facts) answer.facts = Json::parse(message->content);
        if (message->kind == Message::Kind::picture) answer.picture = std::move(message->content);
      }
    } catch (const OptionError& error) {
      throw HttpError(HTTP_STATUS_BAD_REQUEST, error.what());
    } catch (const Error& error) {
      throw HttpError(http_unprocessable, error.what());
    }
    if (given_up) {
      throw HttpError(HTTP_STATUS_BAD_REQUEST, "The connection was closed; keep it open for the answer.");
    }
    return answer;
  }

  Exchange& exchange_;
  const PrinterRegistry& registry_;
  OptionValues options_;
  IppPrinter* printer_ = nullptr;
  std::optional<Upload> document_;
};

struct Route {
  const char* path;
  std::string_view method;
  void (ApiRequest::*serve)();
};

constexpr auto api_routes = std::to_array<Route>({{"/api/status", "GET", &ApiRequest::status},
                                                  {"/api/options", "GET", &ApiRequest::options},
                                                  {"/api/job", "GET", &ApiRequest::job},
                                                  {"/api/print", "POST", &ApiRequest::print},
                                                  {"/api/preview", "POST", &ApiRequest::preview},
                                                  {"/api/fields", "POST", &ApiRequest::fields},
                                                  {"/api/cancel", "POST", &ApiRequest::cancel}});

void serve_route(const Route& route, pappl_client_t* client, Exchange& exchange,
                 const PrinterRegistry& registry) {
  if (comes_from_another_site(client)) {
    throw HttpError(HTTP_STATUS_FORBIDDEN,
                    "Another site's page may not use this printer; open the server's own.");
  }
  if ((route.method == "POST") != exchange.is_post()) {
    throw HttpError(HTTP_STATUS_METHOD_NOT_ALLOWED, route.path, " takes only ", route.method, ".");
  }
  ApiRequest request(exchange, registry);
  (request.*route.serve)();
}

bool serve_api(pappl_client_t* client, void* registry) {
  Exchange exchange(client);
  const auto refuse = [&](int status, const std::string& sentence) {
    exchange.answer(status, {{"error", sentence}});
  };
  try {
    for (const Route& route : api_routes) {
      if (std::string_view(papplClientGetURI(client)) != route.path) continue;
      serve_route(route, client, exchange, *static_cast<const PrinterRegistry*>(registry));
    }
  } catch (const HttpError& error) {
    refuse(error.status(), error.what());
  } catch (const QueueFull& error) {
    refuse(http_too_many_requests, error.what());
  } catch (const std::exception& error) {
    refuse(HTTP_STATUS_SERVER_ERROR, sentence_for(error));
  }
  return false;
}

}  // namespace

void add_api(pappl_system_t* system, const PrinterRegistry& registry) {
  for (const Route& route : api_routes) {
    papplSystemAddResourceCallback(system, route.path, "application/json", serve_api,
                                   const_cast<PrinterRegistry*>(&registry));
  }
}

}  // namespace brlabel::server
