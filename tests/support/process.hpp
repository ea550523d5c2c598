#pragma once

#include <sys/types.h>

#include <chrono>
#include <functional>
#include <string>
#include <vector>

#include "core/base/bytes.hpp"

namespace brlabel::test {

// A path in the build tree: built("cli/brlabel").
std::string built(const std::string& name);
std::string in_source(const std::string& name);

// A folder that every user may enter, removed with its contents. A failed test leaves it, to be looked at.
class TempDir {
 public:
  TempDir();
  TempDir(const TempDir&) = delete;
  ~TempDir();

  const std::string& path() const { return path_; }
  std::string operator/(const std::string& name) const { return path_ + "/" + name; }
  // Returns the new file's path.
  std::string write(const std::string& name, ByteView content) const;
  std::string write(const std::string& name, std::string_view content) const {
    return write(name, bytes_of(content));
  }

 private:
  std::string path_;
};

struct Launch {
  std::vector<std::string> environment;  // "NAME=value", added to ours
  std::string input_file = "/dev/null";
  std::string output_file;  // empty: standard output is kept for the test
  std::string directory;
  // Pairs of (our descriptor, the child's number for it), applied after the standard three.
  std::vector<std::pair<int, int>> descriptors;
};

struct Outcome {
  int exit_code = 0;  // 128 + the signal, if one ended it
  std::string out;
  std::string err;
  double cpu_seconds = 0;
};

// A child program, started without a shell. It is stopped when this goes away; Check kills it if the test
// fails.
class Process {
 public:
  explicit Process(const std::vector<std::string>& command, const Launch& launch = {});
  Process(const Process&) = delete;
  ~Process();

  // What it has written so far.
  std::string out() const;
  std::string err() const;
  void signal(int number) const;
  Outcome wait();

 private:
  TempDir files_;
  pid_t pid_ = 0;
};

Outcome run(const std::vector<std::string>& command, const Launch& launch = {});
// Fails the test unless the program succeeds. Returns its standard output.
std::string run_ok(const std::vector<std::string>& command, const Launch& launch = {});

// Polls until the condition holds. The limit only keeps a broken test from hanging.
bool eventually(const std::function<bool()>& condition,
                std::chrono::seconds limit = std::chrono::seconds(60));

std::string read_text(const std::string& path);

}  // namespace brlabel::test
