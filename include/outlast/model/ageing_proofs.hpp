// The ageing classes that a life is known to be in, by its parameters or by a closure theorem.
#pragma once

namespace outlast::detail {

struct ageing_proofs {
  static constexpr unsigned ifr = 1;
  static constexpr unsigned dfr = 2;
  static constexpr unsigned ifra = 4;
  static constexpr unsigned dfra = 8;
  static constexpr unsigned nbu = 16;
  static constexpr unsigned nbue = 32;
  static constexpr unsigned dmrl = 64;
  static constexpr unsigned log_concave = 128;

  unsigned classes = 0;

  /// Only those of `kept`: what an operation preserves.
  [[nodiscard]] ageing_proofs only(unsigned kept) const { return {classes & kept}; }

  /// With all that follows. The classes that compare with a new unit need a life that starts at 0 or later.
  [[nodiscard]] ageing_proofs closed(bool non_negative) const {
    unsigned all = classes;
    const auto implies = [&](unsigned premise, unsigned conclusion) { all |= (all & premise) != 0 ? conclusion : 0U; };
    implies(log_concave, ifr);
    implies(ifr, dmrl | ifra);
    implies(ifra, nbu);
    implies(nbu | dmrl, nbue);
    implies(dfr, dfra);
    return {non_negative ? all : all & (log_concave | ifr | dmrl)};
  }

  /// For the Weibull and gamma families.
  template <class Real>
  static ageing_proofs of_shape(const Real& shape) {
    return ageing_proofs{(shape >= 1 ? log_concave : 0U) | (shape <= 1 ? dfr : 0U)}.closed(true);
  }
};

}  // namespace outlast::detail
