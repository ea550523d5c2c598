#include "cli/settings_file.hpp"
#include "tests/fuzz/fuzz.hpp"

void brlabel::fuzz::take(ByteView input) {
  const Model& model = model_named("QL-820NWB");
  for (const auto& [setting, value] : cli::parse_settings_file(input, model)) {
    require(setting.parse(setting.format(value)) == value);
  }
}
