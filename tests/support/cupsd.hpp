#pragma once

#include <memory>

#include "tests/support/process.hpp"

namespace brlabel::test {

// A real cupsd of our own on a unix socket, with the stock filters and backends beside the built ones.
class Cupsd {
 public:
  Cupsd();

  // Ends the scheduler with that signal, and starts another on the same spool.
  void restart(int signal);

  // Where its backends stand; a test may put a wrapper there.
  std::string backend_path(const std::string& scheme) const { return folder_ / ("bin/backend/" + scheme); }
  // For cupsfilter, so that it finds the built filters.
  std::string files_configuration() const { return folder_ / "etc/cups-files.conf"; }
  // Points the CUPS clients, and brlabel, at it.
  Launch client() const;

  void add_queue(const std::string& name, const std::string& uri, const std::string& ppd_path) const;
  // Runs lp with these arguments and returns the job's ID ("queue-1").
  std::string submit(const std::string& queue, const std::vector<std::string>& arguments) const;
  // False, after a generous wait, if the job is still in the queue.
  bool wait_for(const std::string& job) const;
  std::string lpstat(const std::vector<std::string>& arguments) const;
  std::string error_log() const { return read_text(folder_ / "log/error_log"); }
  std::string ppd_of(const std::string& queue) const {
    return read_text(folder_ / ("etc/ppd/" + queue + ".ppd"));
  }
  std::string cache_folder() const { return folder_ / "cache"; }
  std::string page_log() const { return read_text(folder_ / "log/page_log"); }

 private:
  void start();

  TempDir folder_;
  std::unique_ptr<Process> server_;
};

// The generated PPD of a model.
std::string built_ppd(std::string_view model);

}  // namespace brlabel::test
