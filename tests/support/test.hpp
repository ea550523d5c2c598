#pragma once

#include <functional>
#include <string>

#include "core/base/text.hpp"

// A thin layer over Check: tests register themselves, and failures show their values.
namespace brlabel::test {

struct Registration {
  // A test that needs reference material is skipped, by name, where there is none.
  Registration(const char* file, const char* name, void (*body)(), bool needs_reference) noexcept;
};

// Every `parts`th test, from the `part`th on.
int run_all(const char* name, int part, int parts);

// Says that the running test, or a part of it, cannot be done here.
void skip(std::string_view reason);

[[noreturn]] void fail_at(const char* file, int line, const std::string& message);

// Names the case in any failure while it lives: `Context context(model.name, medium.name);`
class Context {
 public:
  template <typename... Parts>
  explicit Context(const Parts&... parts) {
    push((concat(parts, ' ') + ...));
  }
  Context(const Context&) = delete;
  ~Context();

 private:
  static void push(std::string description);
};

template <typename Value>
std::string shown(const Value& value) {
  if constexpr (std::is_convertible_v<Value, ByteView>) {
    return hex(value);
  } else if constexpr (std::is_enum_v<Value>) {
    return concat(static_cast<int>(value));
  } else if constexpr (std::is_floating_point_v<Value>) {
    return decimal(value, 4);
  } else if constexpr (requires { to_text(value); }) {
    return concat('"', value, '"');
  } else if constexpr (requires { value.has_value(); }) {
    return value ? shown(*value) : "nothing";
  } else if constexpr (requires { shown(*value.begin()); }) {
    std::string list;
    for (const auto& item : value) list += shown(item) + ' ';
    return concat("{ ", list, '}');
  } else {
    return "another value";
  }
}

template <typename Actual, typename Expected>
void expect_equal(const char* file, int line, const char* expression, const Actual& actual,
                  const Expected& expected) {
  bool equal = false;
  if constexpr (std::is_integral_v<Actual> && std::is_integral_v<Expected>) {
    equal = static_cast<std::int64_t>(actual) == static_cast<std::int64_t>(expected);
  } else {
    equal = actual == expected;
  }
  if (!equal) fail_at(file, line, concat(expression, " is ", shown(actual), ", not ", shown(expected)));
}

void expect_true(const char* file, int line, const char* expression, bool holds);
void expect_near(const char* file, int line, const char* expression, double actual, double expected,
                 double slack);
void expect_contains(const char* file, int line, std::string_view text, std::string_view part);
// The message of the Error that `action` throws, or "no error".
std::string error_of(const std::function<void()>& action);

}  // namespace brlabel::test

#define BRLABEL_TEST(name, needs_reference)                                                      \
  static void name();                                                                            \
  static const brlabel::test::Registration name##_entry(__FILE__, #name, name, needs_reference); \
  static void name()
#define TEST(name) BRLABEL_TEST(name, false)
#define REFERENCE_TEST(name) BRLABEL_TEST(name, true)

#define EXPECT(...) \
  brlabel::test::expect_true(__FILE__, __LINE__, #__VA_ARGS__, static_cast<bool>(__VA_ARGS__))
#define EXPECT_EQ(actual, ...) brlabel::test::expect_equal(__FILE__, __LINE__, #actual, actual, __VA_ARGS__)
#define EXPECT_NEAR(actual, expected, slack) \
  brlabel::test::expect_near(__FILE__, __LINE__, #actual, actual, expected, slack)
#define EXPECT_CONTAINS(text, part) brlabel::test::expect_contains(__FILE__, __LINE__, text, part)
#define EXPECT_ERROR(statement, part) EXPECT_CONTAINS(brlabel::test::error_of([&] { statement; }), part)
