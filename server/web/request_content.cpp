#include "server/web/request_content.hpp"

#include <array>

#include "core/base/unicode.hpp"
#include "server/common/base64.hpp"
#include "server/common/limits.hpp"

namespace brlabel::server {
namespace {

constexpr std::string_view form_type = "application/x-www-form-urlencoded";
constexpr std::string_view name_letters =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_.%+[]";
constexpr const char* file_remedy = " To print a file as it is, send it with \"curl -F file=@FILE\".";

template <typename... Parts>
[[noreturn]] void refuse(const Parts&... parts) {
  throw HttpError(HTTP_STATUS_BAD_REQUEST, parts...);
}

void check_text_size(std::size_t size) {
  if (size <= largest_json_body) return;
  throw HttpError(HTTP_STATUS_REQUEST_TOO_LARGE, "The options are larger than the limit of ",
                  largest_json_body >> 20U, " MB; send the file with \"curl -F file=@FILE\".");
}

void add_value(OptionValues& values, const std::string& name, std::string value) {
  if (!is_utf8(name) || !is_utf8(value)) refuse("The options are not in UTF-8; encode their text that way.");
  // Far more than fit on a label.
  constexpr int most_repeats = 100;
  std::string key = name;
  for (int number = 2; number <= most_repeats && values.contains(key) && may_repeat(name); ++number) {
    key = concat(name, '.', number);
  }
  if (!values.emplace(key, std::move(value)).second) {
    refuse("The request gives \"", one_line(name, 100), "\" twice; give it once.");
  }
}

std::string form_decoded(std::string text) {
  std::replace(text.begin(), text.end(), '+', ' ');
  if (const std::optional<std::string> plain = percent_decoded(text)) return *plain;
  refuse("The options have a stray %; write it as %25.");
}

OptionValues form_values(std::string_view text) {
  check_text_size(text.size());
  OptionValues values;
  // A form that was kept in a file ends with a line break.
  for (const std::string& pair : split(text.substr(0, text.find_last_not_of("\r\n") + 1), '&')) {
    const std::size_t equals = pair.find('=');
    if (pair.empty()) continue;
    add_value(values, form_decoded(pair.substr(0, equals)),
              equals == std::string::npos ? "true" : form_decoded(pair.substr(equals + 1)));
  }
  return values;
}

enum class Nesting : std::uint8_t { refused, passed_over };

OptionValues json_values(std::string_view text, Nesting nesting, const char* remedy = "") {
  using Event = nlohmann::json::parse_event_t;
  check_text_size(text.size());
  bool flat = true;
  std::string last_name;
  const auto keeps = [&](int depth, Event event, nlohmann::json& parsed) {
    if (depth == 1 && event == Event::key) last_name = parsed.get<std::string>();
    const bool is_list = depth == 1 && event == Event::array_start && may_repeat(last_name);
    const bool nests = depth > 0 && !is_list && (event == Event::object_start || event == Event::array_start);
    flat = flat && !nests;
    return !nests;
  };
  const nlohmann::json body = nlohmann::json::parse(text, keeps, /*allow_exceptions=*/false);
  if (!body.is_object() || (!flat && nesting == Nesting::refused)) {
    refuse("The body is not a JSON object of plain values; write it like {\"text\": \"Bin 7\"}.", remedy);
  }
  OptionValues values;
  for (const auto& [name, value] : body.items()) {
    if (value.is_discarded()) continue;
    // Null has no items, and a plain value is its own.
    for (const nlohmann::json& item : value) {
      add_value(values, name, item.is_string() ? item.get<std::string>() : item.dump());
    }
  }
  return values;
}

// Of `{"text": ...`, also where a shell has mangled its quotes. Empty for anything else.
std::string_view first_json_name(std::string_view body) {
  const std::size_t start = std::min(body.find_first_not_of("\xEF\xBB\xBF \t\r\n'\"\\[{"), body.size());
  const std::size_t end = std::min(body.find_first_of("'\"\\:}\n", start), body.size());
  const std::size_t after = body.find_first_not_of(" '\"\\", end);
  const bool is_json =
      has_text(body.substr(0, start), '{') && after != std::string_view::npos && body[after] == ':';
  return is_json ? trimmed(body.substr(start, end - start)) : "";
}

std::string_view first_form_name(std::string_view body) {
  const std::size_t end = body.find_first_not_of(name_letters);
  const bool is_form =
      end != std::string_view::npos && (body[end] == '=' || (body[end] == '&' && has_text(body, '=')));
  return is_form ? body.substr(0, end) : "";
}

enum class BodyKind : std::uint8_t { file, json, form };

bool says_what_to_print(std::string_view form) {
  const std::string pairs = concat('&', form);
  return any_of(std::array{"text", "heading", "small", "qr", "barcode", "saved", "file", "table"},
                [&](const char* name) { return has_text(pairs, concat('&', name, '=')); });
}

// curl calls whatever it sends a form, a file too, and other clients call their JSON text or nothing.
BodyKind kind_of_body(std::string_view body, const std::string& type, RequestContent::IsOption is_option) {
  constexpr std::size_t telling_size = 4096;
  const std::string_view start = body.substr(0, telling_size);
  if (!first_json_name(start).empty() || trimmed(start) == "{}") return BodyKind::json;
  const std::string_view name = first_form_name(start);
  if (name.empty()) return BodyKind::file;
  // A text file has a line break, which "curl -d" never adds. A misspelt name must not print the request.
  const bool is_one_line = !has_text(body, '\n');
  return says_what_to_print(start) || (is_one_line && (type == form_type || is_option(name)))
             ? BodyKind::form
             : BodyKind::file;
}

// Of `form-data; name="file"; filename="a.pdf"`.
std::optional<std::string> parameter_in(std::string_view header, std::string_view name) {
  for (std::size_t at = header.find(';'); at != std::string_view::npos;) {
    const std::size_t equals = header.find('=', at);
    if (equals == std::string_view::npos) break;
    const bool quoted = header.substr(equals + 1).starts_with('"');
    const std::size_t start = equals + (quoted ? 2 : 1);
    const std::size_t end = std::min(header.find(quoted ? '"' : ';', start), header.size());
    if (equal_ignoring_case(trimmed(header.substr(at + 1, equals - at - 1)), name)) {
      return std::string(header.substr(start, end - start));
    }
    at = header.find(';', end);
  }
  return std::nullopt;
}

std::string disposition_in(std::string_view head) {
  for (const std::string& line : split(head, '\n')) {
    if (lower_case(line).starts_with("content-disposition:")) return std::string(trimmed(line));
  }
  return "";
}

[[noreturn]] void refuse_parts() {
  refuse("The form is cut short or damaged, and nothing was printed; send it again.");
}

bool is_json_type(const std::string& type) { return type == "application/json" || type.ends_with("+json"); }

}  // namespace

RequestContent::RequestContent(Exchange& exchange, std::string spool_folder, IsOption is_option)
    : options(form_values(exchange.query())), spool_folder_(std::move(spool_folder)) {
  const std::string type = exchange.content_type();
  const std::string_view body = text_of(receive(exchange));
  if (body.empty()) return;
  OptionValues values;
  if (type == "multipart/form-data") {
    read_parts(body, exchange.header(HTTP_FIELD_CONTENT_TYPE), values);
  } else if (type.starts_with("multipart/")) {
    throw HttpError(HTTP_STATUS_UNSUPPORTED_MEDIATYPE, "A body of several parts must be multipart/form-data.",
                    file_remedy);
  } else if (is_json_type(type)) {
    values = json_values(body, Nesting::refused);
  } else if (const BodyKind kind = kind_of_body(body, type, is_option); kind == BodyKind::file) {
    file = bytes_of(body);
  } else {
    values = kind == BodyKind::json ? json_values(body, Nesting::refused, file_remedy) : form_values(body);
    for (const auto& [name, value] : values) {
      if (!is_option(name)) {
        refuse("There is no option \"", one_line(name, 100), "\"; \"man brlabel-server\" lists them.",
               file_remedy);
      }
    }
  }
  for (auto& [name, value] : values) options[name] = std::move(value);
  decode_files();
}

RequestContent::RequestContent(Exchange& exchange, std::string spool_folder, OptionValues& body_values)
    : options(form_values(exchange.query())), spool_folder_(std::move(spool_folder)) {
  const std::string_view body = text_of(receive(exchange));
  if (exchange.content_type() == "multipart/form-data") {
    read_parts(body, exchange.header(HTTP_FIELD_CONTENT_TYPE), body_values);
  } else {
    body_values =
        trimmed(body).starts_with('{') ? json_values(body, Nesting::passed_over) : form_values(body);
  }
}

ByteView RequestContent::receive(Exchange& exchange) {
  // Typing does not wear out a memory card, and on a full disk jobs can still be deleted.
  constexpr std::size_t most_in_memory = 256 << 10;
  exchange.read_body(is_json_type(exchange.content_type()) ? largest_json_body : largest_upload,
                     [&](ByteView part) {
                       if (large_body_) return large_body_->write(part);
                       append(small_body_, part);
                       if (small_body_.size() <= most_in_memory) return;
                       large_body_ = std::make_unique<Upload>(spool_folder_);
                       large_body_->write(std::exchange(small_body_, {}));
                     });
  return large_body_ ? large_body_->bytes() : small_body_;
}

void RequestContent::read_parts(std::string_view body, const std::string& content_type,
                                OptionValues& values) {
  constexpr std::size_t longest_head = 8192;
  constexpr int most_parts = 1000;
  const std::string delimiter = "\r\n--" + parameter_in(content_type, "boundary").value_or("");
  std::size_t at = body.find(std::string_view(delimiter).substr(2));
  if (at == std::string_view::npos) refuse_parts();
  std::size_t text_size = 0;
  at += delimiter.size() - 2;
  for (int parts = 0; !body.substr(at).starts_with("--"); ++parts) {
    const std::size_t end = body.find(delimiter, at);
    const std::string_view part = body.substr(at, end - at);
    const std::size_t head_size = part.find("\r\n\r\n");
    if (end == std::string_view::npos || head_size > longest_head || parts == most_parts) refuse_parts();
    at = end + delimiter.size();
    const std::string disposition = disposition_in(part.substr(0, head_size));
    const std::string name = parameter_in(disposition, "name").value_or("");
    const std::optional<std::string> given_name = parameter_in(disposition, "filename");
    const std::string_view content = part.substr(head_size + 4);
    if (!given_name && name != "file" && name != "table") {
      check_text_size(text_size += content.size());
      std::string value(content);
      // Browsers send each line break so.
      std::erase(value, '\r');
      add_value(values, name, std::move(value));
      continue;
    }
    // A browser sends a file box that was left alone as a file without a name.
    if (content.empty() && given_name == "") continue;
    if (content.empty()) {
      throw HttpError(http_unprocessable, "The ", name == "table" ? name : "file",
                      " is empty; check how it was made.");
    }
    ByteView& into = name == "table" ? table : file;
    if (!into.empty()) refuse("The form has more than one file; send each in a request of its own.");
    into = bytes_of(content);
    if (file_name.empty()) file_name = given_name.value_or("");
  }
}

void RequestContent::decode_files() {
  const auto decode = [&](const char* name, Bytes& decoded, ByteView& view) {
    auto entry = options.extract(name);
    if (entry.empty()) return;
    std::optional<Bytes> bytes = from_base64(entry.mapped());
    if (!bytes || !view.empty()) {
      refuse("\"", name, "\" is not in Base64; encode the file, or send it with \"curl -F ", name,
             "=@FILE\".");
    }
    if (bytes->empty() && &view == &table) {
      throw HttpError(http_unprocessable, "The table is empty; check how it was made.");
    }
    view = decoded = std::move(*bytes);
  };
  decode("file", decoded_file_, file);
  decode("table", decoded_table_, table);
}

std::unique_ptr<Upload> RequestContent::take_document() {
  if (large_body_ && file.data() == large_body_->bytes().data() && table.empty()) {
    return std::move(large_body_);
  }
  auto document = std::make_unique<Upload>(spool_folder_);
  document->write(file);
  document->write(table);
  return document;
}

}  // namespace brlabel::server
