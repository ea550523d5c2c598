#pragma once

#include "core/base/bytes.hpp"
#include "core/image/label.hpp"

namespace brlabel {

// A PNG of the whole label as it leaves the printer, with its unprintable border. At the high resolution each
// dot is two pixels wide, to keep the shape. Where text runs along the tape, the picture is turned to read
// from left to right. `feed` is the blank length at each end of tape, in the label's lines.
Bytes label_png(const Label& label, Dots feed);

// The same on a grey ground that shows the label's outline.
Bytes outlined_label_png(const Label& label, Dots feed);

// "FOLDER/label-0001.png": numbered so that the files sort in order.
std::string label_png_path(const std::string& folder, int number);

}  // namespace brlabel
