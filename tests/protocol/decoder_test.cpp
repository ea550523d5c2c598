#include "core/catalog/medium_names.hpp"
#include "tests/support/labels.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

// What `reader` says of a job for `writer` in which the first `from` has become `to`.
static std::string verdict(const char* writer, const char* roll, const char* reader, const char* from = "",
                           const char* to = "") {
  const Model& model = model_named(writer);
  std::string job(text_of(job_of(model, {pattern_label(medium_named(model, roll))})));
  const Bytes old = from_hex(from);
  job.replace(job.find(text_of(old)), old.size(), text_of(from_hex(to)));
  return error_of([&] { decode_job(bytes_of(job), model_named(reader)); });
}

TEST(a_job_for_another_model_is_refused) {
  EXPECT_EQ(verdict("QL-820NWB", "62", "QL-810W"), "no error");
  EXPECT_CONTAINS(verdict("QL-820NWB", "62", "QL-800"), "does not take 4D 02");
  EXPECT_CONTAINS(verdict("QL-820NWB", "62", "QL-1100"),
                  "a line has 90 bytes, but the head of the QL-1100 takes 162");
  EXPECT_CONTAINS(verdict("QL-800", "62", "QL-700"), "has no notifications command");
  EXPECT_CONTAINS(verdict("QL-700", "62", "QL-800"), "before the switch to raster mode");
  EXPECT_CONTAINS(verdict("QL-800", "62red", "QL-1100"), "does not take 1B 69 4B 09");
}

TEST(a_page_that_would_misprint_is_refused) {
  const auto changed = [](const char* roll, const char* from, const char* to) {
    return verdict("QL-820NWB", roll, "QL-820NWB", from, to);
  };
  EXPECT_CONTAINS(changed("29x90", "1D 5A DF 03", "1D 5A E0 03"),
                  "has 992 lines, but 29 x 90 mm labels have 991");
  EXPECT_CONTAINS(changed("62", "3E 00 F0 00", "3E 00 F1 00"), "has 240 lines, but announced 241");
  EXPECT_CONTAINS(changed("62", "3E 00 F0 00", "3E 00 EF 00"), "more than the 239 lines");
  EXPECT_CONTAINS(changed("62", "3E 00 F0 00", "3E 00 4F 00"), "a cut length of 149 lines");
  EXPECT_CONTAINS(changed("62", "0A 3E 00", "0A 1D 00"), "ink outside the printable area of 29 mm tape");
  EXPECT_CONTAINS(changed("62", "0A 3E 00", "0A 40 00"), "takes no tape of 64 mm");
  EXPECT_CONTAINS(changed("62", "1B 69 64 23 00", "1B 69 64 22 00"), "feed margin of 34");
  EXPECT_CONTAINS(changed("62", "1B 69 4D 40", "1B 69 4D 50"), "does not take 1B 69 4D 50");
  EXPECT_CONTAINS(changed("62", "1B 69 4B 08", "1B 69 4B 09"), "two-colour page holds a one-colour line");
  EXPECT_CONTAINS(changed("62", "1B 69 41 01", "1B 69 55 5A"), "1B starts no known command");
  EXPECT_CONTAINS(changed("62red", "1B 69 4B 09", "1B 69 4B 49"), "two colours at 600 dpi");
  EXPECT_CONTAINS(verdict("TD-2020", "40x60", "TD-2020", "8E 0B 28 3C", "8E 0B 28 32"),
                  "disagrees with the media block");
}

TEST(overlapping_planes_are_refused) {
  const Model& model = model_named("QL-800");
  Label label = pattern_label(medium_named(model, "62red"));
  label.red = label.black;
  EXPECT_ERROR(decode_job(job_of(model, {label}), model), "both black and red");
}

TEST(no_job_that_is_cut_short_is_accepted) {
  const Model& model = model_named("TD-2020");
  const Bytes job = numbered_job(model, medium_named(model, "51x26"), 2);
  for (std::size_t size = 0; size < job.size(); size += size + 40 < job.size() ? 7 : 1) {
    EXPECT_ERROR(decode_job(ByteView(job).first(size), model), "would not print this job");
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
