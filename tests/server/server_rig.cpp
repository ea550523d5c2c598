#include "tests/server/server_rig.hpp"

#include <netinet/in.h>

#include <filesystem>

#include "core/catalog/medium_names.hpp"
#include "tests/support/artwork.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/raster_file.hpp"
#include "tests/support/test.hpp"
#include "tests/support/zxing.hpp"

namespace brlabel::test {

int free_port() {
  Endpoint endpoint = resolve("127.0.0.1", 0).at(0);
  const Descriptor probe = open_socket(endpoint, SOCK_STREAM);
  EXPECT_EQ(bind(probe.get(), endpoint.get(), endpoint.size), 0);
  getsockname(probe.get(), reinterpret_cast<sockaddr*>(&endpoint.address), &endpoint.size);
  return ntohs(reinterpret_cast<const sockaddr_in*>(endpoint.get())->sin_port);
}

Server::Server(std::vector<std::string> arguments, std::vector<std::string> environment)
    : arguments_(std::move(arguments)), environment_(std::move(environment)), port_(free_port()) {
  start();
}

void Server::start() {
  std::vector<std::string> command{"sh", "-c", R"(echo $$ > "$0"; exec "$@")", files_ / "pid"};
  command.insert(command.end(),
                 {built("server/brlabel-server"), "--state", state_folder(), "--port", concat(port_)});
  command.insert(command.end(), arguments_.begin(), arguments_.end());
  process_.reset();
  const auto listens = [&] {
    // Someone's outgoing connection may have the port for a moment.
    if (!process_ || log().find("Cannot listen") != std::string::npos) {
      process_ = std::make_unique<Process>(command, Launch{.environment = environment_});
    }
    return process_->out().starts_with("Listening");
  };
  if (!eventually(listens)) throw Error("the server did not start: ", log());
}

int Server::end_by(int signal) {
  process_->signal(signal);
  return process_->wait().exit_code;
}

int Server::pid() const { return std::stoi(read_text(files_ / "pid")); }

std::vector<int> Server::workers() const {
  const std::string parent = concat("\nPPid:\t", pid(), '\n');
  std::vector<int> children;
  for (const auto& entry : std::filesystem::directory_iterator("/proc")) {
    const std::optional<int> number = parse_integer(entry.path().filename().string());
    std::string facts;
    error_of([&] { facts = number ? read_text(entry.path() / "status") : ""; });
    if (has_text(facts, parent)) children.push_back(*number);
  }
  return children;
}

HttpReply Server::post(const std::string& path, ByteView body) const {
  return http(port_, {path, std::string(text_of(body))});
}

HttpReply Server::post_json(const std::string& path, const Json& body) const {
  return http(port_, {path, body.dump(), {"Content-Type: application/json"}});
}

int Server::print(ByteView file, const std::string& query) const {
  const HttpReply reply = post("/api/print?" + query, file);
  if (reply.status / 100 != 2) {
    throw Error("the job was refused with ", reply.status, ": ", reply.body, log());
  }
  return reply.json().at("id");
}

int Server::print_by_ipp(ByteView file, const std::string& options) const {
  const IppMessage answer = IppMessage(IPP_OP_PRINT_JOB).with(options).send(port_, file);
  if (answer["job-id"].empty() || answer.status() != IPP_STATUS_OK) {
    throw Error("the job was refused: ", answer["status-message"], log());
  }
  return std::stoi(answer["job-id"]);
}

Json Server::job(int id) const { return get(concat("/api/job?id=", id)).json(); }

Json Server::ended_job(int id) const {
  Json last;
  const auto has_ended = [&] {
    last = job(id);
    return last["state"] == "completed" || last["state"] == "cancelled" || last["state"] == "failed";
  };
  if (!eventually(has_ended)) throw Error("the job is stuck: ", last.dump(), log());
  return last;
}

void Server::await_ipp(const char* attribute, const std::string& value, int job) const {
  IppMessage question(job == 0 ? IPP_OP_GET_PRINTER_ATTRIBUTES : IPP_OP_GET_JOB_ATTRIBUTES);
  if (job != 0) question.for_job(job);
  std::string last;
  if (!eventually([&] { return (last = question.send(port_)[attribute]) == value; })) {
    throw Error(attribute, " stays \"", last, "\", not \"", value, "\". ", log());
  }
}

Workshop::Workshop(const PrinterSetup& setup, std::vector<std::string> arguments)
    : printer(setup),
      server((arguments.insert(arguments.begin(), {"-p", printer.uri()}), std::move(arguments))) {}

void Workshop::open_cover() {
  printer.with_printer([](VirtualPrinter& device) { device.open_cover(); });
}

void Workshop::close_cover() {
  printer.with_printer([](VirtualPrinter& device) { device.close_cover(); });
}

void Workshop::load(const char* roll) {
  printer.with_printer([&](VirtualPrinter& device) { device.load(find_medium(device.model(), roll)); });
}

std::vector<std::string> Workshop::codes() {
  return mapped(printer.labels(), [](const DecodedPage& page) {
    const std::vector<std::string> usual = read_barcodes(page.label);
    return usual.empty() ? Scan(page.label).one(ZXing::BarcodeFormat::DataMatrix).text() : join(usual, " ");
  });
}

Bytes sheets_pdf(int pages, int labels_on_each) {
  std::vector<Artwork> sheets(pages, Artwork{210, 297});
  for (int index = 0; index < pages * labels_on_each; ++index) {
    const int column = index % labels_on_each % 3;
    const int row = index % labels_on_each / 3;
    Artwork& sheet = sheets[index / labels_on_each];
    sheet.add_code128(concat('S', index + 1), 18 + 66.0 * column, 18 + 34.0 * row, 0.4, 10);
    sheet.texts.push_back({18 + 66.0 * column, 33 + 34.0 * row, 4, concat("Shelf ", index + 1)});
  }
  return pdf_of(sheets);
}

std::vector<std::string> manual_example(const std::string& page, std::string_view words) {
  const std::string indent = "    ";
  std::vector<std::string> lines;
  for (const std::string& line : split(read_text(in_source("docs/" + page)), '\n')) {
    if (!lines.empty() && !line.starts_with(indent)) break;
    if (line.starts_with(indent) && (!lines.empty() || has_text(line, words))) {
      lines.push_back(line.substr(indent.size()));
    }
  }
  if (lines.empty()) throw Error(page, " has no example with ", words);
  return lines;
}

std::string with_replaced(std::string text, std::string_view part, std::string_view replacement) {
  if (!has_text(text, part)) throw Error(text, " lacks ", part);
  for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos; at += replacement.size()) {
    text.replace(at, part.size(), replacement);
  }
  return text;
}

Bytes numbered_raster(const std::vector<int>& numbers, cups_mode_t mode) {
  const Medium medium = medium_named(model_named("QL-820NWB"), "62x29");
  const bool streamed = mode == CUPS_RASTER_WRITE_PWG || mode == CUPS_RASTER_WRITE_APPLE;
  std::vector<RasterPage> pages;
  for (const int number : numbers) {
    const Label label = numbered_label(medium, number);
    pages.push_back(streamed ? RasterPage::of(label, CUPS_CSPACE_SW, 8) : RasterPage::of(label));
  }
  return raster_file(pages, mode);
}

}  // namespace brlabel::test
