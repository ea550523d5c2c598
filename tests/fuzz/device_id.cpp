#include "core/device/device_id.hpp"
#include "tests/fuzz/fuzz.hpp"

void brlabel::fuzz::take(ByteView input) {
  const std::string name = model_field(text_of(input));
  require(text_of(input).find(name) != std::string_view::npos);
  if (const Model* model = find_model(name)) require(model_field(model->device_id()) == model->name);
}
