#include "core/device/stored_settings.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/simulation.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

// The bytes for the manuals' example of that meaning.
static Bytes dynamic_example(const Model& model, const std::string& meaning) {
  using D = Dynamic;
  DynamicWriter out(model, meaning == "initialise while the prefix is underscore" ? '_' : '^');
  const auto from_job = [&](const Bytes& label) { out.put_plain(text_of(label)); };
  const std::map<std::string, std::function<void()>> examples{
      {"trigger: all objects filled", [&] { out.put(D::trigger, static_cast<int>(Trigger::all_objects)); }},
      {"select template 3 and print", [&] { out.put(D::select_template, 3).put(D::print); }},
      {"print string START", [&] { out.put(D::print_string, "START"); }},
      {"trigger count 100", [&] { out.put(D::trigger_count, 100); }},
      {"delimiter is a comma", [&] { out.put(D::delimiter, ","); }},
      {"select template 99", [&] { out.put(D::select_template, 99); }},
      {"auto cut on, every 2 labels, cut at end off",
       [&] { out.put(D::cut_options, cut_options_argument(true, 2, false)); }},
      {"line spacing 10 dots", [&] { out.put(D::line_spacing, 10); }},
      {"prefix becomes underscore", [&] { out.put(D::prefix, "_"); }},
      {"initialise while the prefix is underscore", [&] { out.put(D::initialise); }},
      {"line-break string CR LF", [&] { out.put(D::line_break_string, "\r\n"); }},
      {"100 copies", [&] { out.put(D::copies, 100); }},
      {"100 numbering copies", [&] { out.put(D::numbering, 100); }},
      {"quality before speed", [&] { out.put(D::quality, 1); }},
      {"QR version 10", [&] { out.put(D::qr_version, 10); }},
      {"FNC1 replacement off", [&] { out.put(D::fnc1, 0); }},
      {"cut", [&] { out.put(D::operate, operation_argument(model, Operation::cut)); }},
      {"feed", [&] { out.put(D::operate, operation_argument(model, Operation::feed_label)); }},
      {"select object 33", [&] { out.put(D::select_object, 33); }},
      {"select the object named TEXT1", [&] { out.put(D::select_named_object, "TEXT1"); }},
      {"print the stored default template unchanged", [&] { out.put(D::initialise).put(D::print); }},
      {"read version text", [&] { out.put(D::version_request); }},
      {"look up key 333333333333 and print",
       [&] { from_job(TemplateWriter(model, {}, {}).lookup("333333333333", "")); }},
      {"print 1, 2, 3 on three lines",
       [&] {
         from_job(TemplateWriter(model, {}, {}).label({{"", "1\n2\n3"}}, ""));
       }},
      {"with print string A: insert 1A2, then print",
       [&] {
         from_job(TemplateWriter(model, {}, {.print_string = "A"}).label({{"", "1A2"}}, ""));
       }},
      {"print the stored bitmap with key 2",
       [&] {
         out.put(D::initialise);
         from_job(TemplateWriter(model, {}, {}).label({{"", Field::StoredBitmap{2}}}, ""));
       }},
  };
  examples.at(meaning)();
  // The examples count on the first object being selected; our jobs select it.
  std::string bytes(text_of(out.take()));
  if (const std::size_t at = bytes.find("^OS01"); at != std::string::npos) bytes.erase(at, 5);
  return {bytes.begin(), bytes.end()};
}

// The value that the manuals' example stores or reads, as the user writes it.
static std::string static_example(const std::string& meaning) {
  for (const auto& [words, value] : {std::pair{"all objects filled", "filled"},
                                     {"START", "START"},
                                     {"print string", "string"},
                                     {"comma", ","},
                                     {"ABCD", "ABCD"},
                                     {"underscore", "_"},
                                     {"auto cut", "auto"},
                                     {"Brother standard", "brother"},
                                     {"Japan", "japan"},
                                     {"USA", "usa"},
                                     {"CR LF", "\\r\\n"},
                                     {" off", "off"},
                                     {"quality", "quality"},
                                     {"raster", "raster"},
                                     {"180", "180"},
                                     {"500", "500"},
                                     {"100", "100"},
                                     {"99", "99"},
                                     {"10", "10"},
                                     {"5", "5"},
                                     {" on", "on"}}) {
    if (meaning.find(words) != std::string::npos) return value;
  }
  throw Error("no value for ", meaning);
}

static void check_vector(const Model& model, const TableRow& row) {
  const std::string& command = row.at("command");
  const std::string& meaning = row.at("meaning");
  const Bytes request = from_hex(row.at("request hex"));
  if (command.starts_with("ESC iX")) {
    const std::vector<Setting> settings = settings_of(model);
    const auto setting = std::find_if(settings.begin(), settings.end(),
                                      [&](const Setting& own) { return own.key == command.substr(6, 1); });
    EXPECT(setting != settings.end());
    const bool reads = command.ends_with('1');
    EXPECT_EQ(
        reads ? setting->read_command() : setting->write_command(setting->parse(static_example(meaning))),
        request);
    if (reads) {
      EXPECT_EQ(setting->format(setting->value_in_reply(from_hex(row.at("reply hex"))).value()),
                static_example(meaning));
    }
  } else if (command == "ESC i a") {
    EXPECT(
        contains(meaning.starts_with("raster") ? settings_opening() : TemplateWriter(model, {}, {}).opening(),
                 row.at("request hex")));
  } else if (command == "ZPL II") {
    EXPECT_EQ(hex(in_template_mode(model, {}, request)),
              concat("1B 69 61 03 ", row.at("request hex"), " 1B 69 61 03"));
  } else {
    EXPECT_EQ(dynamic_example(model, meaning), request);
    if (command == "^VR") EXPECT_EQ(firmware_in_reply(from_hex(row.at("reply hex"))), "V2.17");
  }
}

REFERENCE_TEST(every_example_of_the_manuals_is_reproduced) {
  for (const TableRow& row : reference_table("spec/template-vectors.tsv")) {
    int families = 0;
    for (const auto& [family, model] :
         {std::pair{"QL-1100", "QL-1100"}, {"QL-820NWB-JP", "QL-820NWB"}, {"TD-2xxx", "TD-2130N"}}) {
      if (row.at("family") != "all" && row.at("family").find(family) == std::string::npos) continue;
      const Context context(model, row.at("meaning"));
      check_vector(model_named(model), row);
      ++families;
    }
    EXPECT(families > 0);
  }
}

static std::string random_field(std::mt19937& random) {
  const std::vector<std::string> parts{"^FF",  "^",          "^CR",    "^II",   "\t",    "\\", "\\01",
                                       "\x1B", "\x1Bia\x01", "\x1BiS", "\x1B@", "\n",    ",",  "|",
                                       "_",    "i",          "a",      "é",     "€",     " ",  "Ada",
                                       "1.50", "\x1D",       "\x01",   "\x02",  "START", "~"};
  std::string text = parts[random() % parts.size()];
  while (random() % 5 != 0) text += parts[random() % parts.size()];
  return text;
}

TEST(random_text_arrives_as_the_same_fields_with_one_print_a_row) {
  const Converter from_printer("WINDOWS-1252", "UTF-8");
  for (unsigned seed = 0; seed < 150; ++seed) {
    const Context context("seed", seed);
    std::mt19937 random(seed);
    PrinterSetup setup = printer_with(std::array{"QL-1100", "QL-820NWB", "TD-2130N"}[seed % 3], "");
    setup.roll = default_tape(*setup.model);
    setup.template_objects = {"One", "Two", "Three"};
    Simulation bench(setup, seed);
    bench.with_printer([&](VirtualPrinter& printer) {
      for (const auto& [name, value] : {std::pair{"delimiter", ","},
                                        {"trigger", "count"},
                                        {"print-string", "a"},
                                        {"line-break", "|"},
                                        {"prefix", "_"},
                                        {"mode", "raster"}}) {
        if (random() % 2 == 0) printer.settings().set(name, value);
      }
      printer.restart();
    });
    const CommandMode stored_mode =
        bench.with_printer([](VirtualPrinter& printer) { return printer.mode(); });
    TemplateOptions options;
    if (seed % 4 == 1) options.trigger = Trigger::all_objects;
    if (seed % 5 == 1) options.print_string = "START";
    if (seed % 7 == 1) options.delimiter = ",";
    TemplateWriter job(*setup.model, read_stored_state(bench.printer, *setup.model), options);
    bench.feed(job.opening());
    for (std::size_t row = 0; row < 8; ++row) {
      const std::vector<std::string> values{random_field(random), random_field(random), random_field(random)};
      const bool by_name = job.selects_objects() && row % 2 == 0;
      bench.feed(job.label({{by_name ? "One" : "", values[0]},
                            {by_name ? "Two" : "", values[1]},
                            {by_name ? "Three" : "", values[2]}},
                           ""));
      EXPECT_EQ(bench.prints().size(), row + 1);
      const TemplatePrint print = bench.prints().back();
      EXPECT(print.fields.size() == 3 && print.bitmaps.empty());
      for (int i = 0; i < 3; ++i) {
        EXPECT_EQ(escaped(*from_printer.convert(print.fields.at(setup.template_objects[i]))),
                  escaped(values[i]));
      }
    }
    bench.feed(job.closing());
    EXPECT_EQ(bench.with_printer([](VirtualPrinter& printer) { return printer.mode(); }), stored_mode);
    EXPECT(bench.events().empty());
  }
}

TEST(text_is_converted_to_the_printers_code_set) {
  const auto bytes_for = [](CodeSet code_set, std::uint8_t international_set, std::u32string_view text) {
    Charset charset(code_set, international_set);
    std::vector<std::string> bytes;
    for (const char32_t character : text) {
      bytes.push_back(charset.encode(character).empty() ? "-" : hex(bytes_of(charset.encode(character))));
    }
    return join(bytes, ",");
  };
  EXPECT_EQ(bytes_for(CodeSet::windows_1252, 0, U"Aé€ł[¥"), "41,E9,80,-,5B,A5");
  EXPECT_EQ(bytes_for(CodeSet::windows_1250, 0, U"łñ"), "B3,-");
  EXPECT_EQ(bytes_for(CodeSet::brother, 0, U"é®€¬░"), "82,A9,AA,-,-");
  EXPECT_EQ(bytes_for(CodeSet::brother, 0, U"°±µ÷§²©"), "F8,F1,E6,F6,F5,FD,B8");
  EXPECT_EQ(bytes_for(CodeSet::windows_1252, 2, U"Äß[@§"), "5B,7E,-,-,40");
  EXPECT_EQ(bytes_for(CodeSet::japan, 8, U"ｱ¥日\\"), "B1,5C,-,-");
  EXPECT_EQ(bytes_for(CodeSet::shift_jis, 8, U"日表"), "93 FA,95 5C");
}

TEST(second_bytes_of_shift_jis_are_not_taken_for_commands) {
  PrinterSetup setup = printer_with("QL-820NWB", "62");
  setup.shift_jis = true;
  Simulation bench(setup);
  TemplateWriter job(*setup.model, {.code_set = CodeSet::shift_jis, .international_set = 8}, {});
  bench.feed(job.opening());
  bench.feed(job.label({{"", "表\nタFF¥"}}, ""));
  EXPECT_EQ(hex(bytes_of(bench.prints().at(0).fields.at("#1"))), "95 5C 0A 83 5E 46 46 5C");
}

TEST(what_a_printer_would_drop_without_a_word_is_an_error) {
  const Model& ql = model_named("QL-1100");
  const auto label = [&](const std::vector<Field>& fields, const TemplateOptions& options = {}) {
    TemplateWriter(ql, {}, options).label(fields, "Row 7");
  };
  EXPECT_ERROR(label({{"Name", "Łódź"}}),
               "Row 7, field \"Name\": the printer's character set has no \"Ł\" (U+0141)");
  EXPECT_ERROR(label({{"", "\xE9"}}), "Row 7, field 1: it is not UTF-8");
  EXPECT_ERROR(label({{std::string(21, 'n'), "x"}}), "give it 1 to 20");
  EXPECT_ERROR(label(std::vector<Field>(51, {"", "x"})), "takes no object number 51");
  EXPECT_ERROR(label({{"", "abc"}}, {.trigger = Trigger::character_count, .trigger_count = 4}),
               "has 3 characters");
  EXPECT_ERROR(label({}, {.delimiter = "^"}), "must each start with a character of their own");
  EXPECT_ERROR(TemplateWriter(model_named("QL-800"), {}, {}), "The QL-800 has no P-touch Template commands");
  EXPECT_ERROR(operation_argument(model_named("TD-2020"), Operation::cut), "has no cutter");
  EXPECT_ERROR(setting_named(ql, "rotation"), "The QL-1100 has no setting \"rotation\"");
  EXPECT_ERROR(setting_named(ql, "code-set").parse("japan"), "use brother, windows-1250, windows-1252");
  EXPECT_ERROR(setting_named(ql, "delimiter").parse("\\q"), "unknown escape");
}

TEST(each_family_has_its_own_power_commands) {
  const auto written = [](const char* model, const char* name, const char* value) {
    const Setting setting = setting_named(model_named(model), name);
    return hex(settings_job(model_named(model), {{setting, setting.parse(value)}}, std::nullopt));
  };
  EXPECT_EQ(written("QL-800", "auto-power-off", "30min"),
            "1B 40 1B 69 61 01 1B 69 55 41 00 03 1B 7E 53 1B 69 61 FF");
  EXPECT_CONTAINS(written("QL-810W", "auto-power-off-battery", "never"), "1B 69 55 41 00 01 00 1B 7E");
  EXPECT_CONTAINS(written("QL-1100", "auto-power-off", "12h"), "1B 69 55 41 00 00 48 1B 7E");
  EXPECT_CONTAINS(written("QL-700", "auto-power-on", "on"), "1B 69 55 70 00 01 1B 7E");
  EXPECT_EQ(settings_of(model_named("TD-2020")).size(), 20);
}

}  // namespace brlabel::test
