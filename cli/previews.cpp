#include "cli/previews.hpp"

#include <sys/ioctl.h>
#include <unistd.h>
#include "cli/output.hpp"
#include "cli/terminal_picture.hpp"
#include "core/base/error.hpp"
#include "core/base/file_guard.hpp"
#include "core/base/interrupt.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/image/label_png.hpp"

namespace brlabel::cli {
namespace {

// "out.png", "out-2.png", "out-3.png"
std::string numbered(const std::string& path, int number) {
  const std::size_t stem = lower_case(path).ends_with(".png") ? path.size() - 4 : path.size();
  return number == 1 || path == "-" ? path : concat(path.substr(0, stem), '-', number, path.substr(stem));
}

// Every preview has the same palette, which follows the header.
void require_older_preview(const std::string& path, ByteView preview) {
  constexpr std::size_t palette_start = 33;
  constexpr std::size_t palette_size = 24;
  const std::string old = start_of_file(path, palette_start + palette_size);
  if (old.empty() || old.ends_with(text_of(preview.subspan(palette_start, palette_size)))) return;
  throw Error(path,
              " looks like one of the pictures to print, and would be lost; give the preview another name.");
}

int terminal_columns() {
  constexpr int usual_columns = 80;
  winsize size{};
  return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : usual_columns;
}

}  // namespace

bool is_sorted_pair_of_pngs(const std::vector<std::string>& words) {
  return words.size() >= 2 && lower_case(words[0]).ends_with(".png") &&
         lower_case(words[1]).ends_with(".png") &&
         (words[0] < words[1] || lower_case(words[0]) < lower_case(words[1]));
}

void write_previews(PrintJob& job, const std::string& first_path, bool replace_only_previews) {
  const Finishing& finishing = job.settings().finishing;
  for (int number = 1; const std::optional<LabelCopies> next = job.next_label(); ++number) {
    const std::string path = numbered(first_path, number);
    const Label label = padded(job.model(), finishing, next->label);
    const Dots feed = feed_lines(job.model(), finishing, next->label);
    if (path == "-" && isatty(STDOUT_FILENO) != 0) {
      print_text(terminal_picture(label, feed, terminal_columns()));
      print_line(concat("Label ", number, ": ", nearest(label.cut_length(feed).value), " mm long, on ",
                        describe(label.medium)));
      continue;
    }
    const Bytes picture = outlined_label_png(label, feed);
    if (replace_only_previews) require_older_preview(path, picture);
    write_file(path, picture);
    if (path != "-") print_line(path);
  }
  if (interrupted()) throw Interrupted();
}

}  // namespace brlabel::cli
