// The floating-point environment, which belongs to the host and differs with the processor. The library and its
// callbacks run in the standard one: rounding to nearest, subnormal numbers kept, and no traps.
#pragma once

#include <cfenv>
#include <cstdint>

namespace sampling {

// What is to run in the standard environment. A call that draws one value spends much of its time on entering that, so
// it pays to say when less care is needed.
enum class Runs {
  anything,
  own_code,    // no callback, unless that is within an environment of its own
  exact_code,  // no callback, and only arithmetic that is exact and on normal numbers
};

// A FloatEnvironment is a thread's settings and exception flags at the time that it was made. `standardize` changes
// the settings of a thread whose environment it holds, and `restore` puts everything back. `reset` makes the settings
// standard whatever they are. All are called very often, so each touches as few registers as it can.
#if defined(__x86_64__) && defined(__GNUC__)

// Doubles use the SSE unit. Long doubles use the x87 unit, as do Boost's factorials and parts of <cfenv>.
class FloatEnvironment {
 public:
  // Our own code raises no x87 flag but "inexact". If the SSE unit has that one already, <cfenv> shows no difference.
  explicit FloatEnvironment(Runs code)
      : sse_(read_sse()),
        x87_control_(read_x87_control()),
        heeds_x87_(code == Runs::anything || x87_control_ != kStandardX87 || (sse_ & kInexact) == 0),
        x87_flags_(heeds_x87_ ? read_x87_flags() : 0) {}

  void standardize() const {
    if ((sse_ & ~kFlags) != kStandardSse) write_sse(kStandardSse | kInexact);
    if (x87_control_ != kStandardX87) write_x87(kStandardX87, x87_flags_);
  }

  void restore() const {
    write_sse(sse_);
    if (heeds_x87_ && (x87_control_ != kStandardX87 || read_x87_flags() != x87_flags_))
      write_x87(x87_control_, x87_flags_);
  }

  // Writing the SSE register costs less than reading it. The flag that the next sum would raise anyway is left set.
  static void reset() {
    write_sse(kStandardSse | kInexact);
    if (read_x87_control() != kStandardX87) write_x87(kStandardX87, 0);
  }

 private:
  static constexpr uint32_t kFlags = 0x3f;
  static constexpr uint32_t kInexact = 0x20;
  static constexpr uint32_t kStandardSse = 0x1f80;
  static constexpr uint16_t kStandardX87 = 0x37f;

  static uint32_t read_sse() {
    uint32_t value = 0;
    asm volatile("stmxcsr %0" : "=m"(value) : : "memory");
    return value;
  }
  static void write_sse(uint32_t value) { asm volatile("ldmxcsr %0" : : "m"(value) : "memory"); }

  static uint16_t read_x87_control() {
    uint16_t value = 0;
    asm volatile("fnstcw %0" : "=m"(value) : : "memory");
    return value;
  }
  static uint16_t read_x87_flags() {
    uint16_t value = 0;
    asm volatile("fnstsw %0" : "=a"(value) : : "memory");
    return value & kFlags;
  }

  // The flags can be set only along with the unit's whole state. Storing that state masks every trap, so none that is
  // pending fires here.
  [[gnu::cold, gnu::noinline]] static void write_x87(uint16_t control, uint16_t flags) {
    constexpr uint16_t kTopOfStack = 0x3800;
    struct {
      uint32_t control, status, rest[5];
    } state{};
    asm volatile("fnstenv %0" : "=m"(state) : : "memory");
    state.control = control;
    state.status = (state.status & kTopOfStack) | flags;
    asm volatile("fldenv %0" : : "m"(state) : "memory");
  }

  uint32_t sse_;
  uint16_t x87_control_;
  bool heeds_x87_;
  uint16_t x87_flags_;
};

#elif defined(__aarch64__) && defined(__GNUC__)

// A write to either register can stall the processor, so only a change is written.
class FloatEnvironment {
 public:
  explicit FloatEnvironment(Runs /*code*/) : control_(read_control()), flags_(read_flags()) {}

  void standardize() const {
    if (control_ != 0) write_control(0);
  }

  void restore() const {
    if (control_ != 0) write_control(control_);
    if (read_flags() != flags_) asm volatile("msr fpsr, %0" : : "r"(flags_) : "memory");
  }

  static void reset() {
    if (read_control() != 0) write_control(0);
  }

 private:
  static uint64_t read_control() {
    uint64_t value = 0;
    asm volatile("mrs %0, fpcr" : "=r"(value) : : "memory");
    return value;
  }
  static void write_control(uint64_t value) { asm volatile("msr fpcr, %0" : : "r"(value) : "memory"); }

  static uint64_t read_flags() {
    uint64_t value = 0;
    asm volatile("mrs %0, fpsr" : "=r"(value) : : "memory");
    return value;
  }

  uint64_t control_;
  uint64_t flags_;
};

#else

class FloatEnvironment {
 public:
  explicit FloatEnvironment(Runs /*code*/) { std::fegetenv(&whole_); }

  void standardize() const { reset(); }
  void restore() const { std::fesetenv(&whole_); }
  static void reset() { std::fesetenv(FE_DFL_ENV); }

 private:
  std::fenv_t whole_{};
};

#endif

// A compiler moves arithmetic freely across a change of environment, but not out of a function that it cannot inline.
[[gnu::noinline]] auto out_of_line(const auto& work) { return work(); }

// Returns work() as it comes out in the standard environment, and leaves the thread's own as it was. Any callback that
// the work makes must go through a Callback, which keeps the settings standard.
template <Runs code = Runs::anything>
auto in_standard_environment(const auto& work) {
  if constexpr (code == Runs::exact_code) return work();
  struct Visit {
    FloatEnvironment host{code};
    ~Visit() { host.restore(); }
  } const visit;
  visit.host.standardize();
  return out_of_line(work);
}

}  // namespace sampling
