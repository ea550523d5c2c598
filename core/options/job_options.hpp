#pragma once

#include "core/options/options.hpp"

namespace brlabel {

// A job's options under their names in the PPD, in CUPS or in IPP, with values as lp would pass them.
struct OptionSource {
  FindOption given;
  // A queue's defaults, for the PPD's options that the job does not give.
  FindOption defaults = [](std::string_view) { return std::nullopt; };
  // Earlier filters have acted on page-ranges, number-up, print-scaling and the like.
  bool laid_out = false;

  // No dialog had a hand in them, so every value that the model lacks is an error.
  bool typed = false;
  Messages messages;
};

// Options as cupsd passes them, in one string. Names count in any case.
FindOption lp_options(std::string text);

// Sets the printer's options and those of the pages. Throws Error for a value that the model does not take,
// unless it is a standard one that can be ignored.
PrintSettings read_job_options(const Model& model, const OptionSource& options, PrintSettings settings = {});

}  // namespace brlabel
