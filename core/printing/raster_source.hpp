#pragma once

#include <deque>
#include <exception>

#include "core/printing/label_renderer.hpp"
#include "core/printing/label_source.hpp"
#include "core/readers/raster.hpp"

namespace brlabel {

// Prints each page of a raster stream as it arrives. One that is cropped waits for the next few, which may
// share its crop. Throws Error for a damaged stream.
class RasterSource final : public LabelSource {
 public:
  // `default_copies` applies to pages whose header asks for one.
  RasterSource(ReadBytes read, const Model& model, RollChoice& rolls, LabelRenderer& labels,
               int default_copies, WatchPage watch)
      : reader_(std::move(read), model),
        rolls_(rolls),
        labels_(labels),
        default_copies_(default_copies),
        watch_(std::move(watch)) {}

  bool print_next() override;

 private:
  struct Waiting {
    PixelPage page;
    PagePlan plan;
    std::shared_ptr<const Planner> planner;
    Target target;
    Appearance appearance;
    int number;
    int copies;
    std::size_t pixels;
    bool may_be_cut_off;
  };

  bool read_page();
  bool needs_more_pages() const;

  RasterReader reader_;
  RollChoice& rolls_;
  LabelRenderer& labels_;
  int default_copies_;
  WatchPage watch_;
  std::optional<StatedSize> last_size_;
  Target target_;
  std::shared_ptr<Planner> planner_;
  std::deque<Waiting> waiting_;
  int number_ = 0;
  bool has_met_margins_ = false;
  bool ended_ = false;
  std::exception_ptr failure_;
};

}  // namespace brlabel
