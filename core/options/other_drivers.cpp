#include "core/options/option_kinds.hpp"

namespace brlabel {
namespace {

using namespace option_kinds;

void cut_automatically(PrintSettings& settings, bool on) {
  CutMode& cut = settings.finishing.cut;
  if (on || cut != CutMode::never) cut = on ? CutMode::each_label : CutMode::end_of_job;
}

void cut_at_end(PrintSettings& settings, bool on) { settings.finishing.chain = !on; }

void mirror(PrintSettings& settings, bool on) { settings.appearance.mirror = on; }

Option quality(const char* keyword, const char* slow, const char* fast) {
  return pick_one<bool>({keyword}, {{word(slow), true}, {word(fast), false}},
                        [](auto& to, bool on) { to.finishing.quality = on; });
}

// printer-driver-ptouch adds it to the least margin.
Option extra_margin(const Model& model) {
  Option option = number_between({"ExtraMargin"}, 0, 124, "mm",
                                 [](auto& to, double extra) { to.finishing.tape_feed = {extra}; });
  option.apply = [apply = option.apply, least = Millimetres::from_dots(model.min_feed(), model.head.dpi)](
                     PrintSettings& to, const std::string& value) {
    const bool taken = apply(to, value);
    if (taken) to.finishing.tape_feed = to.finishing.tape_feed + least;
    return taken;
  };
  return option;
}

}  // namespace

std::vector<OtherDriversOption> other_drivers_options(const Model& model) {
  const bool cutter = model.has(Feature::cutter);
  const double most_between_cuts = model.max_cut_every();
  std::vector<OtherDriversOption> all{
      {yes_or_no({"AutoCut"}, cut_automatically, cutter), "CutMedia"},
      {yes_or_no({"AutoEject"}, cut_at_end), "CutMedia ChainPrinting"},
      // 0 leaves it to AutoCut.
      {number_between({"CutLabel"}, 0, most_between_cuts, "",
                      [](auto& to, double count) {
                        if (count > 0) to.finishing.cut_every = nearest(count);
                      }),
       "CutMedia CutEvery"},
      {yes_or_no({"MirrorPrint"}, mirror), "MirrorImage"},
      {quality("PrintQuality", "High", "Fast"), "cupsPrintQuality"},
      {extra_margin(model), "FeedMargin"},

      {number_between({"BrCutLabel"}, 0, most_between_cuts, "",
                      [](auto& to, double count) {
                        cut_automatically(to, count > 0);
                        to.finishing.cut_every = std::max(nearest(count), 1);
                      }),
       "CutMedia CutEvery"},
      {yes_or_no({"BrAutoTapeCut"}, cut_automatically, cutter), "CutMedia"},
      {yes_or_no({"BrCutAtEnd"}, cut_at_end), "CutMedia ChainPrinting"},
      {yes_or_no({"BrMirror"}, mirror), "MirrorImage"},
      {number_between({"BrMargin"}, 1, 127, "mm",
                      [](auto& to, double margin) { to.finishing.tape_feed = {margin}; }),
       "FeedMargin"},
      {yes_or_no({"BrTrimtape"},
                 [](auto& to, bool on) { to.appearance.overrides.trim = on ? Trim::on : Trim::off; }),
       "Trim"},
      {quality("BrPriority", "BrQuality", "BrSpeed"), "cupsPrintQuality"},
      {pick_one<Halftone>({"BrHalftonePattern"},
                          {{word("BrBinary"), threshold_halftone},
                           {word("BrDither"), ordered_halftone},
                           {word("BrErrorDiffusion"), diffusion_halftone(), diffusion_halftone() != nullptr}},
                          [](auto& to, auto halftone) { to.appearance.halftone = halftone; }),
       "Halftone"},
      {pick_one<bool>({"BrMultiColor"},
                      {{word("BrMultiColorMonochrome"), false},
                       {word("BrMultiColorBlackRed"), true, model.has(Feature::two_colour)}},
                      [](auto& to, bool red) {
                        to.keep_red = red;
                        if (red) to.black_red_roll = true;
                      }),
       "ColorModel MediaType"},
  };
  for (OtherDriversOption& other : all) other.option.model = &model;
  return all;
}

}  // namespace brlabel
