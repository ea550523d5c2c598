#include "cli/explain.hpp"

#include "cli/output.hpp"
#include "core/base/file.hpp"
#include "core/base/file_guard.hpp"
#include "core/printing/explanation.hpp"

namespace brlabel::cli {
namespace {

// "why.png", "why-2.png", "why-3.png"
std::string path_for_page(std::string path, int number) {
  const std::size_t stem = path.size() - (lower_case(path).ends_with(".png") ? 4 : 0);
  return number == 1 || path == "-" ? path : path.insert(stem, concat('-', number));
}

// As in `--explain *.png`, it may be one of the files. Every explanation has the same palette, after the
// header.
void require_older_explanation(const std::string& path, ByteView picture) {
  constexpr std::size_t header_size = 33;
  constexpr std::size_t compared = 200;
  const std::string old = start_of_file(path, header_size + compared);
  if (!old.empty() && !old.ends_with(text_of(picture.subspan(header_size, compared)))) {
    throw Error(path, " holds something else, and would be lost; give the explanation another name.");
  }
}

}  // namespace

ExitCode explain_pages(const std::string& first_path, LabelFlags flags, LabelRun run,
                       const std::function<void(PrintJob&)>& add_files) {
  const bool wants_previews = flags.preview.has_value();
  // As for a preview, no printer is needed.
  if (!wants_previews) flags.preview = "";
  int number = 0;
  run.add_input = [&](PrintJob& job) {
    job.watch_pages([&](const Page& page, const PagePlan& plan, int dpi) {
      const std::string path = path_for_page(first_path, ++number);
      const Bytes picture = explanation_png(page, plan, dpi);
      if (path != "-") require_older_explanation(path, picture);
      write_file(path, picture);
      if (path == "-") return;
      print_line(path);
      for (const std::string& line : reasons_for(plan)) print_line("  " + line);
    });
    add_files(job);
    while (!wants_previews && job.next_label()) {
    }
  };
  return run_labels(flags, std::move(run));
}

}  // namespace brlabel::cli
