#include "core/catalog/medium_names.hpp"
#include "core/device/device_id.hpp"
#include "core/device/problem.hpp"
#include "core/protocol/status_words.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/process.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

static std::string state_in(const Status& status) {
  const std::optional<Medium> roll = loaded_medium(*status.model(), status);
  const std::optional<Problem> problem = find_problem(*status.model(), status);
  const char* const type = status.type == StatusType::phase_change && status.phase == Phase::printing
                               ? " printing"
                           : status.type == StatusType::settings_reply ? " settings"
                                                                       : "";
  const bool is_cassette = roll && status.model()->has(Feature::cassette);
  return concat(roll ? roll->name : "none", is_cassette ? " " + describe(status.cassette) : "",
                problem ? concat(' ', problem->reason()) : "", type);
}

TEST(every_real_reply_parses_to_the_state_it_is_described_as) {
  const std::vector<TableRow> rows = table_in(read_text(in_source("tests/protocol/real-replies.tsv")));
  EXPECT_EQ(rows.size(), 53);
  for (const TableRow& row : rows) {
    const Context context(row.at("model"), row.at("described_as"));
    const Bytes reply = from_hex(row.at("hex"));
    const Status status = parse_status(reply).value();
    EXPECT_EQ(status.model()->name, row.at("model"));
    EXPECT_EQ(state_in(status), row.at("read_as"));
    // So the emulator's replies are those of real printers too.
    EXPECT_EQ(hex(status.received.bytes), hex(reply));
    Bytes written = status_bytes(status);
    // A PT-D610BT has another country code.
    if (row.at("model") == "PT-D610BT") written[5] = '2';
    EXPECT_EQ(written, reply);
  }
}

static Status p900_status(const char* bytes_6_to_11, const char* colours) {
  return parse_status(
             from_hex(concat("802042306F30", bytes_6_to_11, std::string(24, '0'), colours, "000000000000")))
      .value();
}

TEST(a_cassette_is_not_taken_for_what_its_bytes_mean_on_a_ql) {
  const Model& model = model_named("PT-P900W");
  const Status cleaning = p900_status("02 00 00 00 18 03", "F0 F0");
  EXPECT(!cleaning.two_colour_roll && loaded_medium(model, cleaning).value().name == "24");
  EXPECT_EQ(describe(cleaning.cassette), "cleaning, not laminated");
  EXPECT_EQ(battery_level(model, cleaning), "low");
  EXPECT_EQ(describe(p900_status("04 00 00 00 0C 01", "08 0A").cassette), "gold on black, laminated");
  EXPECT(p900_status("04 1D 00 00 0C 03", "01 08").is_error());
}

TEST(heat_shrink_tube_is_not_taken_for_tape_of_its_width) {
  const Model& model = model_named("PT-P900W");
  const Status tube = p900_status("04 00 00 00 0C 11", "70 08");
  EXPECT_EQ(loaded_medium(model, tube).value().name, "hs11.7");
  EXPECT_CONTAINS(find_problem(model, tube, RollNeed{medium_named(model, "12").code}).value().sentence,
                  "11.7 mm heat-shrink tube is loaded");
  EXPECT(!loaded_medium(model_named("PT-P910BT"), tube));
  EXPECT_EQ(describe(model_named("PT-P910BT"), tube.roll.value(), false), "12 mm heat-shrink tube");
}

TEST(a_td_reports_its_roll_with_the_manuals_type_code) {
  const Bytes reply = from_hex(
      "80 20 42 35 36 30 04 00 00 00 28 4B 00 00 3F 00 00 3C 00 00 00 00 00 00 00 00 00 00 00 00 00 00");
  EXPECT_EQ(state_in(parse_status(reply).value()), "40x60");
  EXPECT_EQ(status_bytes(parse_status(reply).value()), reply);
}

TEST(both_length_codes_of_a_roll_are_accepted) {
  const Model& model = model_named("QL-1100");
  for (const std::uint8_t length : Bytes{152, 153}) {
    const Status status{.roll = RollCode{false, 102, length}};
    EXPECT(!find_problem(model, status, RollNeed{medium_named(model, "102x152").code}));
  }
}

TEST(a_wrong_roll_is_named_with_the_right_one) {
  const Model& model = model_named("QL-800");
  const Status status{.roll = default_tape(model).code};
  EXPECT_EQ(find_problem(model, status, RollNeed{medium_named(model, "29x90").code})->sentence,
            "This job is for 29 x 90 mm labels (DK-11201), but 62 mm tape is loaded; change the roll.");
  EXPECT_CONTAINS(find_problem(model, status, RollNeed{*status.roll, true})->sentence,
                  "62 mm black/red tape (DK-22251), but");
}

TEST(blocks_are_found_among_leftovers_and_in_any_pieces) {
  const Status first{.series_code = 0x34, .model_code = 0x38, .type = StatusType::page_completed};
  const Status second{.series_code = 0x34, .model_code = 0x38, .type = StatusType::error};
  Bytes bytes = from_hex("01 00 5E 80 20 42 34 38 30 80");
  append(bytes, status_bytes(first));
  append(bytes, status_bytes(second));
  for (std::size_t piece = 1; piece <= bytes.size(); ++piece) {
    StatusStream stream;
    std::vector<Status> found;
    for (std::size_t at = 0; at < bytes.size(); at += piece) {
      stream.feed(ByteView(bytes).subspan(at, std::min(piece, bytes.size() - at)));
      while (const auto status = stream.next()) found.push_back(*status);
    }
    EXPECT(found == std::vector{first, second});
  }
}

TEST(a_job_is_not_made_for_a_printer_that_cannot_take_it) {
  const auto status_of = [](const char* name) {
    return Status{model_named(name).series_code, model_named(name).model_code};
  };
  EXPECT_ERROR(check_model(model_named("QL-820NWB"), status_of("QL-800")), "but the printer is a QL-800");
  EXPECT_ERROR(check_model(model_named("QL-800"), status_of("QL-1100")), "but the printer is a QL-1100");
  EXPECT_ERROR(check_model(model_named("QL-810W"), status_of("QL-820NWB")), "no error");
  EXPECT_ERROR(check_model(model_named("QL-550"), status_of("QL-550")), "no error");
}

TEST(the_model_is_read_from_any_device_id) {
  EXPECT_EQ(
      model_field("MFG:Brother;CMD:PT-CBP,URF;MDL:QL-810W;CLS:PRINTER;CID:Brother LabelPrinter TypeE1;"),
      "QL-810W");
  EXPECT_EQ(model_field("MFG:Brother:CMD:PT-CBP;MDL:QL-500;CLS:PRINTER;"), "QL-500");
  EXPECT_EQ(model_field("MANUFACTURER:Brother; MODEL: QL-570"), "QL-570");
  EXPECT_EQ(model_field("MFG:Brother;MDL"), "");
}

}  // namespace brlabel::test
