#include "tests/support/test.hpp"

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <deque>

#include "core/base/error.hpp"
#include "tests/support/reference.hpp"

// Last, because it defines a macro called fail.
#include <check.h>

namespace brlabel::test {
namespace {

struct Entry {
  TTest test;
  void (*body)();
  bool needs_reference;
};

std::deque<Entry>& entries() {
  static std::deque<Entry> all;
  return all;
}

std::vector<std::string>& contexts() {
  static std::vector<std::string> stack;
  return stack;
}

// Check passes the index of a loop test; each test is a loop of one over its own entry.
void run_entry(int index) {
  const Entry& entry = entries()[index];
  try {
    entry.body();
  } catch (const std::exception& error) {
    fail_at(entry.test.file, 0, concat("unexpected exception: ", error.what()));
  }
}

}  // namespace

// One Check test case per test, so that CK_RUN_CASE=name runs it alone.
int run_all(const char* name, int part, int parts) {
  constexpr double seconds_before_a_hang = 400;
  // No test may reach the machine's own CUPS.
  setenv("CUPS_SERVER", "/nonexistent/cups.sock", 1);
  Suite* suite = suite_create(name);
  int index = -1;
  for (const Entry& entry : entries()) {
    if (++index % parts != part - 1) continue;
    if (entry.needs_reference && !has_reference()) {
      std::printf("SKIPPED (no reference material): %s\n", entry.test.name);
      continue;
    }
    TCase* test_case = tcase_create(entry.test.name);
    tcase_set_timeout(test_case, seconds_before_a_hang);
    tcase_add_loop_test(test_case, &entry.test, index, index + 1);
    suite_add_tcase(suite, test_case);
  }
  std::fflush(stdout);
  SRunner* runner = srunner_create(suite);
  srunner_run_all(runner, CK_ENV);
  const int failures = srunner_ntests_failed(runner);
  srunner_free(runner);
  return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

Registration::Registration(const char* file, const char* name, void (*body)(),
                           bool needs_reference) noexcept {
  entries().push_back({{name, run_entry, file, 0}, body, needs_reference});
}

void skip(std::string_view reason) {
  std::printf("SKIPPED (%s): %s\n", std::string(reason).c_str(), tcase_name());
  std::fflush(stdout);
}

void Context::push(std::string description) { contexts().push_back(std::move(description)); }

Context::~Context() { contexts().pop_back(); }

void fail_at(const char* file, int line, const std::string& message) {
  // Check refuses messages past 4 kB.
  const std::string text = (join(contexts(), "") + message).substr(0, 3500);
  _ck_assert_failed(file, line, "", "%s", text.c_str());
  std::abort();
}

void expect_true(const char* file, int line, const char* expression, bool holds) {
  if (!holds) fail_at(file, line, concat(expression, " does not hold"));
}

void expect_near(const char* file, int line, const char* expression, double actual, double expected,
                 double slack) {
  if (std::abs(actual - expected) <= slack) return;
  fail_at(file, line,
          concat(expression, " is ", shown(actual), ", not within ", shown(slack), " of ", shown(expected)));
}

void expect_contains(const char* file, int line, std::string_view text, std::string_view part) {
  if (text.find(part) == std::string_view::npos) {
    fail_at(file, line, concat('"', part, "\" is not in \"", text, '"'));
  }
}

std::string error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace brlabel::test
