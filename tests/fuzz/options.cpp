#include "core/options/job_options.hpp"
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
  const FindOption defaults = [&](std::string_view name) {
    return name == "PageSize" ? std::optional(default_tape(model).name) : std::nullopt;
  };
  const PrintSettings settings = read_job_options(model, {.given = find, .defaults = defaults});

  require(settings.order.select(5).size() <= 5);
  const RollChoice::AskPrinter silence = [](const auto&) { return std::nullopt; };
  const Target target = RollChoice(model, settings, silence, Messages{}).for_document();
  GreyImage image = GreyImage::blank(40, 20);
  image.row(5)[7] = 0;
  const PixelPage page({image}, {400, 200}, {100, 100, 40, 20});
  const Page* const pages = &page;
  JobEncoder(model, settings.finishing)
      .add(compose({&pages, 1}, target.medium, target.print_area, settings.appearance).label);
}
