#include <filesystem>
#include <regex>
#include <set>

#include "core/base/file.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/options/options.hpp"
#include "ppd/translations.hpp"
#include "tests/support/process.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {
namespace {

using Texts = std::set<std::string>;

std::string page_source(const std::string& name) { return read_text(in_source("server/web/page/" + name)); }

// Without their comments.
std::string page_scripts() {
  std::string all;
  for (const auto& file : std::filesystem::directory_iterator(in_source("server/web/page"))) {
    if (file.path().extension() == ".js") all += read_text(file.path());
  }
  return std::regex_replace(all, std::regex("(^|\\s)// .*"), "");
}

// The first group of each match.
Texts matches_in(const std::string& text, const char* pattern) {
  const std::regex expression(pattern);
  Texts found;
  for (std::sregex_iterator match(text.begin(), text.end(), expression), end; match != end; ++match) {
    found.insert(match->str(1));
  }
  return found;
}

bool has_words(const std::string& text) { return std::regex_search(text, std::regex("[A-Za-z]")); }

Texts texts_of_page() {
  const std::string html =
      std::regex_replace(page_source("page.html"), std::regex(R"(<[^>]* translate="no".*)"), "");
  Texts texts = matches_in(html, R"(>\s*([^<>]*[^<>\s])\s*(?=<))");
  texts.merge(matches_in(html, R"re( (?:alt|aria-label|placeholder|title)="([^"]*)")re"));
  texts.merge(matches_in(page_scripts(), R"re(\b(?:tr|plural)\("([^"]*)")re"));
  std::erase_if(texts, [](const std::string& text) { return !has_words(text); });
  return texts;
}

// The rolls, options and choices that the page shows for any model, and the printer's problems.
Texts names_from_driver() {
  const std::string lists = *matches_in(page_source("options.js"), "(const menus .*\n.*)").begin();
  const Texts shown = matches_in(lists, R"re(["{, ]([a-z-]+)[":])re");
  Texts names = matches_in(page_scripts(), R"re(\bdriverName\("([^"]*)")re");
  for (const Model& model : all_models()) {
    for (const Medium& medium : media_for(model)) names.insert(describe_with_product(medium));
    // Rolls that the catalog lacks.
    for (const RollCode& roll : {RollCode{.continuous = true, .width = 1}, RollCode{.width = 1, .length = 1},
                                 RollCode{.other = OtherCassette::unusable}}) {
      names.insert({describe(model, roll, false), describe(model, roll, true)});
    }
    for (const Options& options : {print_options(&model), page_options()}) {
      for (const Option& option : options) {
        if (!shown.contains(option.name)) continue;
        names.insert(option.label);
        for (const Choice& choice : option.choices) names.insert(choice.label);
      }
    }
  }
  Texts ids;
  for (const std::string& name : names) {
    if (has_words(name)) ids.insert(MessageId(name).text);
  }
  return ids;
}

std::string page_po(const Translation& dialogs) {
  return read_text(in_source(concat("po/page/", dialogs.language(), ".po")));
}

std::vector<std::string> without(const Texts& texts, const Texts& others) {
  std::vector<std::string> rest;
  std::set_difference(texts.begin(), texts.end(), others.begin(), others.end(), std::back_inserter(rest));
  return rest;
}

Texts ids_in(const PoEntries& entries) {
  Texts ids;
  for (const auto& entry : entries) ids.insert(entry.first);
  return ids;
}

}  // namespace

TEST(each_language_has_every_text_of_the_page_and_no_other) {
  const Texts texts = texts_of_page();
  const Texts names = names_from_driver();
  EXPECT(texts.size() > 150 && names.size() > 40 && !translations().empty());
  for (const Translation& dialogs : translations()) {
    const Context context("po/page/" + dialogs.language());
    const Texts translated = ids_in(read_po(page_po(dialogs)));
    Texts needed = texts;
    for (const std::string& name : without(names, ids_in(dialogs.entries()))) needed.insert(name);
    const std::vector<std::string> missing = without(needed, translated);
    const std::vector<std::string> stale = without(translated, needed);
    EXPECT_EQ(missing, std::vector<std::string>{});
    EXPECT_EQ(stale, std::vector<std::string>{});
  }
}

TEST(a_translation_has_the_placeholders_and_the_plural_forms_of_its_text) {
  const Texts plurals = matches_in(page_scripts(), R"re(\bplural\("([^"]*)")re");
  const auto placeholders = [](const std::string& text) {
    return without(matches_in(text, R"((\{\w+\}))"), {});
  };
  for (const Translation& dialogs : translations()) {
    const std::string po = page_po(dialogs);
    const int plural_forms = std::stoi(*matches_in(po, R"(nplurals=(\d))").begin());
    for (const auto& [id, forms] : read_po(po)) {
      const Context context(dialogs.language(), id);
      EXPECT_EQ(std::ssize(forms), plurals.contains(id) ? plural_forms : 1);
      for (const std::string& form : forms) EXPECT_EQ(placeholders(form), placeholders(id));
    }
  }
}

TEST(no_script_of_the_page_shows_a_text_without_looking_it_up) {
  const std::string rest = std::regex_replace(
      page_scripts(), std::regex(R"re(\b(tr|driverName)\("[^"]*"|\bplural\("[^"]*", "[^"]*")re"), "");
  const Texts capitalised = matches_in(rest, R"re(["`]([A-Z][a-z][^"`$]*))re");
  const Texts keywords{"AbortError", "Bearer ", "Brother ", "Enter", "Files", "Off"};
  EXPECT_EQ(without(capitalised, keywords), std::vector<std::string>{});
}

}  // namespace brlabel::test
