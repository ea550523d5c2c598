#include <filesystem>
#include <map>

#include <regex>
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "tests/support/process.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {
namespace {

// A folder may include those before it. A program's own files come last, and what they share first.
const std::map<std::string, std::vector<std::string>>& folder_orders() {
  static const std::map<std::string, std::vector<std::string>> orders{
      {"core",
       {"base", "catalog", "image", "document", "tables", "drawing", "readers", "finder", "placement",
        "protocol", "device", "delivery", "transport", "options", "printing"}},
      {"server", {"common", "worker", "queue", "ipp", "web", ""}},
      {"cli", {"", "commands"}},
      {"backend", {""}},
      {"emulator", {""}},
      {"filter", {""}},
      {"ppd", {""}}};
  return orders;
}

struct Place {
  std::string top;
  std::size_t rank;
};

Place place_of(const std::string& path) {
  const std::vector<std::string> parts = split(path, '/');
  const std::vector<std::string>& order = folder_orders().at(parts[0]);
  const auto folder = std::find(order.begin(), order.end(), parts.size() > 2 ? parts[1] : "");
  if (folder == order.end()) throw Error(path, " is in no folder that has a place in the order");
  return {parts[0], static_cast<std::size_t>(folder - order.begin())};
}

bool may_include(const std::string& path, const std::string& header) {
  const Place own = place_of(path);
  const Place other = place_of(header);
  if (own.top == other.top) return other.rank <= own.rank;
  // The utility embeds the emulator and the PPD generator.
  return other.top == "core" || (own.top == "cli" && (other.top == "emulator" || other.top == "ppd"));
}

// Each line of the C++ files under a folder, with the file's path in the project.
void for_each_line(const std::string& folder,
                   const std::function<void(const std::string&, const std::string&)>& visit) {
  for (const auto& entry : std::filesystem::recursive_directory_iterator(in_source(folder))) {
    const std::string path = entry.path().lexically_relative(in_source("."));
    if (path.find(".cpp") == std::string::npos && !path.ends_with(".hpp")) continue;
    for (const std::string& line : split(read_text(entry.path()), '\n')) visit(path, line);
  }
}

}  // namespace

TEST(a_folder_includes_only_those_before_it) {
  std::vector<std::string> wrong;
  int includes = 0;
  for (const auto& [top, order] : folder_orders()) {
    for_each_line(top, [&](const std::string& path, const std::string& line) {
      // The build writes the last one.
      if (!line.starts_with("#include \"") || line.ends_with("\"built_modules.hpp\"")) return;
      ++includes;
      if (!may_include(path, split(line, '"').at(1))) wrong.push_back(concat(path, ": ", line));
    });
  }
  EXPECT_EQ(wrong, std::vector<std::string>{});
  EXPECT(includes > 500);
}

// The users of lp and of the server have no flags, so core leaves an option's name to `spelled`.
TEST(core_writes_no_flag_into_a_message) {
  const std::regex flag(R"("([^"]* )?(--[a-z]|-o [A-Za-z]))");
  std::vector<std::string> wrong;
  for_each_line("core", [&](const std::string& path, const std::string& line) {
    // A whole command line is right for anybody.
    const bool is_command = line.find("\\\"brlabel ") != std::string::npos;
    if (std::regex_search(line.substr(0, line.find("//")), flag) && !is_command) {
      wrong.push_back(concat(path, ": ", line));
    }
  });
  EXPECT_EQ(wrong, std::vector<std::string>{});
  EXPECT(std::regex_search(R"(throw Error("give --sheet.");)", flag));
}

TEST(the_order_forbids_a_later_folder_and_another_program) {
  EXPECT(may_include("core/readers/lbx/paper.cpp", "core/drawing/scene.hpp"));
  EXPECT(!may_include("core/readers/lbx/paper.cpp", "core/placement/placement.hpp"));
  EXPECT(!may_include("server/queue/job.cpp", "server/arguments.hpp"));
  EXPECT(!may_include("core/printing/print_job.cpp", "cli/output.hpp"));
  EXPECT(!may_include("backend/main.cpp", "filter/printer_query.hpp"));
  EXPECT_ERROR(may_include("core/misc/tools.cpp", "core/base/text.hpp"), "is in no folder");
}

}  // namespace brlabel::test
