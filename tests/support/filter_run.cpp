#include "tests/support/filter_run.hpp"

#include "core/base/error.hpp"
#include "tests/support/cupsd.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

FilterRun::FilterRun(const std::string& filter, std::string_view model_name, ByteView input,
                     const std::string& options, int copies)
    : model(model_named(model_name)) {
  const TempDir folder;
  outcome =
      run({built("filter/" + filter), "1", "user", "title", concat(copies), options},
          {.environment = {"PPD=" + built_ppd(model.name)}, .input_file = folder.write("input", input)});
}

std::vector<DecodedPage> FilterRun::pages() const {
  if (outcome.exit_code != 0) throw Error("the filter failed: ", outcome.err);
  return decode_job(job(), model);
}

DecodedPage FilterRun::page() const {
  std::vector<DecodedPage> all = pages();
  EXPECT_EQ(all.size(), 1);
  return std::move(all[0]);
}

std::string FilterRun::refusal() const {
  const Context context(outcome.err);
  EXPECT_EQ(outcome.exit_code, 1);
  EXPECT_EQ(outcome.out.size(), 0);
  const std::string_view line = trimmed(outcome.err);
  EXPECT(line.starts_with("ERROR: ") && line.ends_with('.') && line.find('\n') == std::string::npos);
  return outcome.err;
}

}  // namespace brlabel::test
