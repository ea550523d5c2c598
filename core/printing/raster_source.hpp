#pragma once

#include "core/printing/label_renderer.hpp"
#include "core/printing/label_source.hpp"
#include "core/readers/raster.hpp"

namespace brlabel {

// Prints each page of a raster stream as it arrives. Throws Error for a damaged stream.
class RasterSource final : public LabelSource {
 public:
  // `default_copies` applies to pages whose header asks for one.
  RasterSource(ReadBytes read, const Model& model, RollChoice& rolls, LabelRenderer& labels,
               int default_copies)
      : reader_(std::move(read), model), rolls_(rolls), labels_(labels), default_copies_(default_copies) {}

  bool print_next() override;

 private:
  RasterReader reader_;
  RollChoice& rolls_;
  LabelRenderer& labels_;
  int default_copies_;
  std::optional<StatedSize> last_size_;
  Target target_;
  int number_ = 0;
};

}  // namespace brlabel
