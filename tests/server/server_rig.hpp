#pragma once

#include <cups/raster.h>

#include "tests/server/http_client.hpp"
#include "tests/support/network_rig.hpp"
#include "tests/support/process.hpp"

namespace brlabel::test {

// A port on loopback that was free a moment ago.
int free_port();

// The real brlabel-server, with a state folder that outlives each run.
class Server {
 public:
  explicit Server(std::vector<std::string> arguments, std::vector<std::string> environment = {});

  void start();
  // Returns its exit code.
  int end_by(int signal);

  int port() const { return port_; }
  int pid() const;
  // Their process numbers.
  std::vector<int> workers() const;
  std::string state_folder() const { return files_ / "state"; }
  std::string address() const { return concat("127.0.0.1:", port_); }
  std::string log() const { return process_->err(); }

  HttpReply get(const std::string& path) const { return http(port_, {path}); }
  HttpReply post(const std::string& path, ByteView body = {}) const;
  HttpReply post_json(const std::string& path, const Json& body) const;
  HttpReply post_form(const std::string& path, const std::vector<FormPart>& parts) const {
    return http(port_, form_request(path, parts));
  }
  // These return the job's number, and fail the test if it is refused.
  int print(ByteView file, const std::string& query = "") const;
  int print_by_ipp(ByteView file, const std::string& options = "") const;

  Json status() const { return get("/api/status").json(); }
  Json job(int id) const;
  Json ended_job(int id) const;
  // Waits until the attribute of the printer, or of that job, has the value.
  void await_ipp(const char* attribute, const std::string& value, int job = 0) const;

 private:
  TempDir files_;
  std::vector<std::string> arguments_;
  std::vector<std::string> environment_;
  int port_;
  std::unique_ptr<Process> process_;
};

// A server with one virtual printer.
struct Workshop {
  explicit Workshop(const PrinterSetup& setup = printer_with("QL-820NWB", "62x29"),
                    std::vector<std::string> arguments = {});

  void open_cover();
  void close_cover();
  void load(const char* roll);

  // What ZXing reads on each label that has come out, between spaces.
  std::vector<std::string> codes();

  NetworkRig printer;
  Server server;
};

// Pages of A4, each with that many labels of 3 across. Their barcodes count from "S1".
Bytes sheets_pdf(int pages, int labels_on_each);

// The lines of the manual's page, from the one that holds `words` to the end of its example, without their
// indent.
std::vector<std::string> manual_example(const std::string& page, std::string_view words);

std::string with_replaced(std::string text, std::string_view part, std::string_view replacement);

// A raster of numbered labels for 62 x 29 mm. In CUPS's format PAPPL spools it like any file.
Bytes numbered_raster(const std::vector<int>& numbers, cups_mode_t mode = CUPS_RASTER_WRITE_COMPRESSED);

}  // namespace brlabel::test
