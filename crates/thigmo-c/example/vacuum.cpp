// A vacuum of its own covers a room with a table in it.
//
// usage: vacuum JOURNAL [MOVES]
// It loses its power after so many moves. Run it again, and it goes on.

#include <thigmo.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <stdexcept>
#include <string>

namespace {

using Point = std::complex<double>;

constexpr double radius = 0.17;
constexpr double leg_radius = 0.04;
constexpr Point room{4, 3};
constexpr Point legs[] = {{1.6, 1.1}, {2.6, 1.1}, {1.6, 1.9}, {2.6, 1.9}};

// Only this knows the room.
struct Robot {
  Point at{0.5, 0.5};

  // Drives straight until it arrives or bumps, and gives the answer.
  std::string drive(Point goal) {
    const Point way = goal - at;
    double share = 1;
    const auto stop_at_walls = [&share](double from, double step, double side) {
      if (step != 0) share = std::min(share, ((step > 0 ? side - radius : radius) - from) / step);
    };
    stop_at_walls(at.real(), way.real(), room.real());
    stop_at_walls(at.imag(), way.imag(), room.imag());
    for (const Point leg : legs) {
      const Point place = (leg - at) / way;
      const double half_chord = std::pow(radius + leg_radius, 2) / std::norm(way) - std::pow(place.imag(), 2);
      if (place.real() > 0 && half_chord > 0) share = std::min(share, place.real() - std::sqrt(half_chord));
    }
    at += way * std::max(share, 0.0);
    char answer[128];
    std::snprintf(answer, sizeof answer, R"({"at":[%.17g,%.17g],"blocked":%s})", at.real(), at.imag(),
                  share < 1 ? "true" : "false");
    return answer;
  }
};

// Calls a function of thigmo's, and frees its text. That is empty once the run has ended.
template <typename Function, typename... Arguments>
std::string call(Function function, Arguments... arguments) {
  char *given = nullptr;
  const thigmo_status status = function(arguments..., &given);
  const std::unique_ptr<char, decltype(&thigmo_free)> text(given, thigmo_free);
  if (status < 0) throw std::runtime_error(text.get());
  return text ? text.get() : "";
}

// A real program would use a library for JSON.
Point goal_of(const std::string &order) {
  double x = 0, y = 0;
  if (std::sscanf(order.c_str(), R"({"move":[%lf,%lf])", &x, &y) != 2) throw std::runtime_error("no move: " + order);
  return {x, y};
}

// A real robot knows where it is. This one reads it in the journal.
Point last_place(const std::string &journal, Point place) {
  const std::unique_ptr<FILE, int (*)(FILE *)> file(std::fopen(journal.c_str(), "r"), std::fclose);
  char line[512];
  for (double x = 0, y = 0; file && std::fgets(line, sizeof line, file.get());) {
    if (std::sscanf(line, R"({"at":[%lf,%lf])", &x, &y) == 2) place = {x, y};
  }
  return place;
}

void cover(const std::string &journal, long moves) {
  const std::string settings =
      R"({"task":"cover","start":[0.5,0.5],"radius":0.17,"clearance":0.1,"speed":0.3,"journal":")" + journal + "\"}";
  thigmo_run *opened = nullptr;
  call(thigmo_open, settings.c_str(), &opened);
  const auto close = [](thigmo_run *run) { thigmo_close(run, nullptr); };
  std::unique_ptr<thigmo_run, decltype(close)> run(opened, close);

  Robot robot;
  robot.at = last_place(journal, robot.at);
  for (std::string order; moves-- != 0 && !(order = call(thigmo_next, run.get())).empty();) {
    call(thigmo_answer, run.get(), robot.drive(goal_of(order)).c_str());
  }
  std::puts(call(thigmo_close, run.release()).c_str());
}

}  // namespace

int main(int count, char **arguments) {
  try {
    if (count < 2) throw std::runtime_error("usage: vacuum JOURNAL [MOVES]");
    cover(arguments[1], count > 2 ? std::atol(arguments[2]) : -1);
  } catch (const std::exception &error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
