#include "core/device/problem.hpp"
#include "tests/fuzz/fuzz.hpp"

void brlabel::fuzz::take(ByteView input) {
  const Model& model = take_model(input);
  StatusStream stream;
  stream.feed(input);
  while (const std::optional<Status> status = stream.next()) {
    require(parse_status(status_bytes(*status)) == status);
    const std::optional<Medium> roll = loaded_medium(model, *status);
    require(!roll || roll->left_pins + roll->print_pins <= model.head.pins);
    require(!status->is_error() || find_problem(model, *status, RollNeed{default_tape(model).code}));
  }
}
