// Prints docs/warnings.md from the table of codes.
#include <iostream>
#include <string_view>

#include "results/warning_codes.hpp"

using namespace sampling;

namespace {

constexpr std::string_view kIntroduction = R"(# Warnings

A call that succeeds can still give a result that you should doubt: chains that have not mixed, or an interval with no
degrees of freedom. Its summary then holds a warning. This page says what each warning means and what to try.

A warning has three parts. Its **text** is a line for people, and may be reworded in any release. Its **code** is for
programs, and never changes. Its **subjects** are the things that it concerns, such as coordinates or chains. The text
names five subjects at most, but a program can get them all:

```c
for (size_t i = 0; i < sampling_summary_warnings(summary); ++i) {
  printf("%s:", sampling_summary_warning_code(summary, i));
  for (size_t k = 0; k < sampling_summary_warning_subjects(summary, i); ++k) {
    printf(" %s", sampling_summary_warning_subject_name(summary, i, k));
  }
  printf("\n");
}
```

If the chains of a model disagree about its coordinates `mu` and `tau`, that prints:

```text
high_rhat: mu tau
low_ess: mu tau
```

[examples/act_on_warnings.c](../examples/act_on_warnings.c) is a whole program, which samples again until no warning is
left.

## Subjects

Each subject has a kind, an index and a name. Indices count from 0.

| Kind | Index | Name |
|---|---|---|
| `coordinate` | Its position in the draws, or in the target for a check of the gradient | The coordinate's name |
| `row` | Its position in the table of the same summary | The row's name, which for a survey holds the label of the domain |
| `chain` | The chain's number, which counts from the option "first_chain" | The index as text |
| `observation` | Its position in the arrays of data that you passed | The index as text |
| `stratum` | The label that you gave the stratum | The label as text |
| `stage` | Its position among the stages of the frame | The index as text |
| `output` | Its position among the outputs of the integrand | The index as text |
| `part` | Its position among the draws that were concatenated | The index as text |
| `option` | Always 0 | The option's key |

## Rules

- Later releases may add codes and kinds of subject. Show the text of a warning whose code you do not know.
- A summary can hold one code several times, each time for another reason or other subjects.
- A warning follows its draws or its design into every summary that is made from them, and draws keep their warnings
  when they are stored. Draws that release 1.0 stored give codes and texts, but no subjects.
- Resampled draws keep the warnings of the weighted draws, with the same codes. Their texts begin "Before resampling".
- `sampling_draws_with_values` keeps warnings too. A coordinate that the new draws lack keeps its name, and has index -1.
- A limit that was not reached, or a policy for a case that did not arise, is not an idle option. So "max_attempts" and
  "lonely_psu" are never reported, and "threads" only if a [team](teams.md#threads) forbids them.

The rest of this page comes from the library's table: `build/test/tests/warning_reference > docs/warnings.md`.
)";

}  // namespace

int main() {
  std::cout << kIntroduction;
  for (const WarningTopic& topic : kWarningTopics) {
    std::cout << "\n## " << topic.heading << "\n";
    for (const WarningEntry& entry : topic.entries) {
      std::cout << "\n### " << entry.name << "\n\n" << entry.meaning << "\n\n**What to try.** " << entry.advice << "\n";
      if (!entry.subjects.empty()) std::cout << "\n**Subjects.** " << entry.subjects << "\n";
    }
  }
}
