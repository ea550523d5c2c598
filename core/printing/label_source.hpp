#pragma once

namespace brlabel {

// One file of a job, which hands its labels to a LabelRenderer a page at a time.
class LabelSource {
 public:
  virtual ~LabelSource() = default;
  // With copies; 0 when it is not known beforehand.
  virtual int label_count() const { return 0; }
  // False when there was no page left.
  virtual bool print_next() = 0;
};

}  // namespace brlabel
