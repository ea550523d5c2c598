#include "core/readers/printer_code.hpp"

#include <algorithm>
#include <array>

#include "core/base/text.hpp"

namespace brlabel {
namespace {

bool is_zpl(std::string_view text) {
  // Control commands that make a job by themselves.
  const std::string_view start = trimmed(text);
  if (start.starts_with('~') &&
      has_word("CC CD CT DB DG DU DY EG HI HM HQ HS JA JC JR JS PH PS SD TA WC", start.substr(1, 2)) &&
      (start.size() == 3 || start[3] < 'a')) {
    return true;
  }
  // A sentence may mention ^XA; code has another command after it, or starts a line with it.
  for (std::size_t at = 0; (at = text.find('^', at)) != std::string_view::npos; ++at) {
    if (!equal_ignoring_case(text.substr(at, 3), "^xa")) continue;
    const std::string_view next = trimmed(text.substr(at + 3, 64));
    if (at == 0 || text[at - 1] == '\n' || next.starts_with('^') || next.starts_with('~')) return true;
  }
  return false;
}

// Whether the line is the command with at least so many arguments, of which the first is a number.
bool is_command(std::string_view line, std::string_view command, int arguments, char between = ',') {
  if (!line.starts_with(command)) return false;
  const std::string_view rest = trimmed(line.substr(command.size()));
  return !rest.empty() && rest[0] >= '0' && rest[0] <= '9' &&
         std::count(rest.begin(), rest.end(), between) + 1 >= arguments;
}

// These have a command a line: one that draws, and one that starts or prints the label.
std::optional<PrinterCode> find_line_code(std::string_view text) {
  bool epl_draws = false;
  bool epl_frames = false;
  bool tspl_sizes = false;
  bool cpcl_opens = false;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find('\n'), text.size() - 1);
    const std::string_view line = trimmed(text.substr(0, end + 1));
    text.remove_prefix(end + 1);
    const bool quotes = has_text(line, '"');
    epl_draws = epl_draws || (quotes && (is_command(line, "A", 8) || is_command(line, "B", 8))) ||
                (quotes && is_command(line, "b", 4)) || is_command(line, "GW", 4) ||
                is_command(line, "LO", 4);
    epl_frames = epl_frames || line == "N" || (line.size() < 8 && is_command(line, "P", 1));
    tspl_sizes = tspl_sizes || is_command(line, "SIZE ", 2);
    cpcl_opens = cpcl_opens || is_command(line, "! ", 5, ' ');
    if (epl_draws && epl_frames) return PrinterCode::epl;
    if (tspl_sizes && line == "CLS") return PrinterCode::tspl;
    if (cpcl_opens && line == "PRINT") return PrinterCode::cpcl;
  }
  return std::nullopt;
}

}  // namespace

std::optional<PrinterCode> find_printer_code(std::string_view file) {
  if (file.starts_with("\xEF\xBB\xBF")) file.remove_prefix(3);
  const std::string_view after_zeros = file.substr(std::min(file.find_first_not_of('\0'), file.size()));
  if (after_zeros.starts_with("\x1Bi") || after_zeros.starts_with("\x1B@\x1Bi")) return PrinterCode::brother;
  if (file.starts_with("\x1B%-12345X") || file.starts_with("\033E\x1B")) return PrinterCode::pcl;
  return is_zpl(file) ? PrinterCode::zpl : find_line_code(file);
}

std::string_view name_of(PrinterCode code) {
  constexpr std::array names{"ZPL", "EPL", "TSPL", "CPCL", "PCL", "Brother"};
  return names[static_cast<std::size_t>(code)];
}

}  // namespace brlabel
