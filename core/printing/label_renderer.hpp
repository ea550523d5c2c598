#pragma once

#include "core/base/messages.hpp"
#include "core/printing/page_notes.hpp"
#include "core/printing/page_plan.hpp"
#include "core/printing/roll_choice.hpp"

namespace brlabel {

// Sees each page of a job with its plan, before it is printed.
using WatchPage = std::function<void(const Page& page, const PagePlan& plan, int dpi)>;

// The last steps of every page, whatever it was read from: place, halftone, tell, and hand on.
class LabelRenderer {
 public:
  using TakeLabel = std::function<void(Label label, int copies)>;

  // The labels of one page, or of as many as share a label, and what is to be said of them.
  struct Drawn {
    std::vector<Finding> findings;
    std::vector<Composition> compositions;
    bool may_be_cut_off = false;  // by the margins of a raster
  };
  struct Planned {
    const Page& page;
    const PagePlan& plan;
  };

  LabelRenderer(const PrintSettings& settings, TakeLabel take, Messages messages)
      : settings_(settings), take_(std::move(take)), notes_(std::move(messages)) {}

  const PrintSettings& settings() const { return settings_; }
  Colours colours(const Target& target) const {
    return settings_.keep_red && target.medium.two_colour ? Colours::black_red : Colours::black;
  }
  // The look that pages of this origin can have on the target, which is adjusted to them.
  Appearance settle(Target& target, Appearance appearance, Origin origin);

  // Any thread may call it.
  static Drawn draw(const std::vector<Planned>& pages, const Planner& planner, const Target& target,
                    const Appearance& appearance, Origin origin);
  // `number` counts pages.
  void tell_of(const Drawn& drawn, int number);
  std::vector<Label> labels_of(Drawn drawn) const;
  void print(std::vector<Label> labels, int copies);
  // Says what is left to say, as that every page was blank and left out.
  void finish();

 private:
  const PrintSettings& settings_;
  TakeLabel take_;
  PageNotes notes_;
  bool printed_ = false;
};

}  // namespace brlabel
