// Building a design and estimating the mean of 50 domains, beside peers that get the same rows.
// Usage: bench_survey DATA_FILE SVY_COMMAND SURVEY_COMMAND
// Each command gets DATA_FILE, five columns of doubles, and prints its seconds, and the last domain's mean and se.
#include "sample.hpp"

namespace {

void compare(const char* peer, const std::string& command, const SurveySample& sample) {
  SurveyResult ours;
  const Contest contest(3,
                        {[&] { return (ours = domain_means(sample)).seconds; },
                         [&] {
                           const std::vector<double> answer = numbers_from(command, 3);
                           if (std::abs(answer[1] / ours.mean - 1) < 1e-9 && std::abs(answer[2] / ours.se - 1) < 1e-9)
                             return answer[0];
                           std::fprintf(stderr, "%s gives another answer.\n", peer);
                           std::exit(EXIT_FAILURE);
                         }});
  std::printf("| Survey design and domain means | %.3g | %s | %.0f | %s |\n", 1e3 * contest.cost(0), peer,
              1e3 * contest.cost(1), contest.ratio({1}).c_str());
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 4) {
    std::fprintf(stderr, "Usage: bench_survey DATA_FILE SVY_COMMAND SURVEY_COMMAND\n");
    return EXIT_FAILURE;
  }
  const SurveySample sample(1000000);
  sample.write(argv[1]);
  std::puts("\n| Job | ms | Peer | Its ms | Ratio |\n|---|--:|---|--:|--:|");
  compare("svy", std::string(argv[2]) + " " + argv[1], sample);
  compare("R survey", std::string(argv[3]) + " " + argv[1], sample);
}
