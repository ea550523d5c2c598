#include "core/catalog/medium_names.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

// The refusal, or else the warnings, that `reader` has for a job for `writer` in which the first `from` has
// become `to`.
static std::string verdict(const char* writer, const char* roll, const char* reader, const char* from = "",
                           const char* to = "") {
  const Model& model = model_named(writer);
  std::string job(text_of(job_of(model, {pattern_label(medium_named(model, roll))})));
  const Bytes old = from_hex(from);
  job.replace(job.find(text_of(old)), old.size(), text_of(from_hex(to)));
  std::string warnings;
  const auto note = [&](const std::string& clause) { warnings += concat("warning: ", clause, '\n'); };
  const std::string error =
      error_of([&] { decode_job(bytes_of(job), model_named(reader), {.on_warning = note}); });
  return error == "no error" ? warnings : "refusal: " + error;
}

static std::string changed(const char* roll, const char* from, const char* to) {
  return verdict("QL-820NWB", roll, "QL-820NWB", from, to);
}

TEST(what_locks_a_printer_or_cannot_be_read_is_refused) {
  for (const auto& [said, cause] :
       {std::pair{verdict("QL-820NWB", "62", "QL-800"), "does not take 4D 02"},
        {verdict("QL-820NWB", "62", "QL-700"), "has no compression command"},
        {verdict("QL-820NWB", "62", "QL-1100"), "a line has 90 bytes, but the head of the QL-1100 takes 162"},
        {verdict("QL-800", "62red", "QL-1100"), "has no colour line command"},
        {verdict("PT-P900W", "12", "PT-P700"), "a line has 70 bytes"},
        {verdict("PT-P700", "12", "QL-820NWB"), "a line has 16 bytes"},
        {changed("62", "1B 69 4B 08", "1B 69 4B 09"), "two-colour page holds a one-colour line"},
        {changed("62", "1B 69 41 01", "1B 69 55 5A"), "1B starts no known command"}}) {
    EXPECT_CONTAINS(said, "refusal: ");
    EXPECT_CONTAINS(said, cause);
  }
}

TEST(what_only_departs_from_the_manuals_is_a_warning) {
  EXPECT_EQ(verdict("QL-820NWB", "62", "QL-810W"), "");
  for (const auto& [said, cause] :
       {std::pair{verdict("QL-800", "62", "QL-700"), "has no notifications command"},
        {verdict("QL-700", "62", "QL-800"), "before the switch to raster mode"},
        {verdict("PT-P700", "12", "PT-P900W"), "a line has 16 bytes"},
        {verdict("TD-2020", "40x60", "TD-2020", "8E 0B 28 3C", "8E 0B 28 32"),
         "disagrees with the media block"},
        {changed("29x90", "0B 1D 5A", "0B 1D 2A"), "has 991 lines, but 29 x 42 mm labels have 425"},
        {changed("62", "3E 00 F0 00", "3E 00 F1 00"), "has 240 lines, but announced 241"},
        {changed("62", "0A 3E 00", "0A 1D 00"), "ink outside the printable area of 29 mm tape"},
        {changed("62", "0A 3E 00", "0A 40 00"), "not known to take 64 mm tape"},
        {changed("62", "1B 69 7A 86 0A 3E 00 F0 00 00 00 00 00", ""), "has no print information"},
        {changed("62", "1B 69 64 23 00", "1B 69 64 22 00"), "feed margin of 34"},
        {changed("62", "1B 69 4D 40", "1B 69 4D 50"), "does not take 1B 69 4D 50"},
        {changed("62red", "1B 69 4B 09", "1B 69 4B 49"), "two colours at 600 dpi"}}) {
    EXPECT(said.starts_with("warning: "));
    EXPECT_CONTAINS(said, cause);
  }
}

TEST(a_page_longer_than_the_printer_can_hold_is_refused) {
  Bytes job = from_hex("1B 69 61 01 4D 02");
  job.resize(job.size() + 20000, 'Z');
  EXPECT_ERROR(decode_job(job, model_named("QL-810W"), {}), "more than the 11811 lines");
}

TEST(overlapping_planes_are_a_flaw) {
  const Model& model = model_named("QL-800");
  Label label = pattern_label(medium_named(model, "62red"));
  label.red = label.black;
  EXPECT_ERROR(decode_job(job_of(model, {label}), model), "both black and red");
}

TEST(no_job_that_is_cut_short_is_accepted) {
  const Model& model = model_named("TD-2020");
  const Bytes job = numbered_job(model, medium_named(model, "51x26"), 2);
  for (std::size_t size = 0; size < job.size(); size += size + 40 < job.size() ? 7 : 1) {
    EXPECT_ERROR(decode_job(ByteView(job).first(size), model), "make the job again");
  }
}

TEST(a_job_alone_shows_a_model_that_takes_it) {
  for (const Model& model : all_models()) {
    const Label label = pattern_label(default_tape(model));
    const Bytes job = job_of(model, {label});
    EXPECT(decode_job(job, likely_model(job))[0].label.black == label.black);
  }
}

}  // namespace brlabel::test
