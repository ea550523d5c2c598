#include "core/printing/page_order.hpp"
#include "core/printing/roll_choice.hpp"
#include "tests/fuzz/fuzz.hpp"

// Lines of NAME=VALUE, taken as far as the job for a small page.
void brlabel::fuzz::take(ByteView input) {
  const Model& model = take_model(input);
  const std::vector<std::string> lines = split(text_of(input), '\n');
  const FindOption find = [&](std::string_view name) -> std::optional<std::string> {
    for (const std::string& line : lines) {
      if (line.starts_with(concat(name, '='))) return line.substr(name.size() + 1);
    }
    return std::nullopt;
  };
  PrintSettings settings{.page_size = find("PageSize").value_or(default_tape(model).name)};
  for (const Option& option : print_options(&model)) {
    if (const auto value = find(option.keyword)) {
      apply_option(settings, model, option, option.keyword, *value);
    }
  }
  require(read_standard_options(find, settings.appearance).select(5).size() <= 5);
  const Target target = RollChoice(
                            model, settings, [](const auto&) { return std::nullopt; }, "")
                            .for_document();
  GreyImage image = GreyImage::blank(40, 20);
  image.row(5)[7] = 0;
  const PixelPage page({image}, {400, 200}, {100, 100, 40, 20});
  const Page* const pages = &page;
  JobEncoder(model, settings.job, [](ByteView) {
  }).add(compose({&pages, 1}, target.medium, target.frame, settings.appearance).label);
}
