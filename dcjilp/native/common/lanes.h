// Sixteen numbers side by side, for vector instructions.
#pragma once

#include <cstdint>
#include <cstring>

// A function with this mark is compiled twice, and the loader picks the version that the processor
// has. It must not throw. The thread sanitizer is not yet running when the loader picks.
//
// The build forbids fused multiply-adds, so both versions, and ARM, give the same bits. No bound
// rests on that. Shortest walks only add and compare, and any prices give a valid bound. That is
// summed in double precision, where fusing only spares a rounding far below the search's margin.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__)
#define DCJILP_VECTORISED __attribute__((target_clones("avx2", "default"), flatten))
#define DCJILP_VECTOR_BYTES 32
#else
#define DCJILP_VECTORISED
#define DCJILP_VECTOR_BYTES 16
#endif

namespace dcjilp {

// Aligned by hand, as a vector's own alignment depends on which version is being compiled.
struct alignas(32) Lanes {
    static constexpr int count = 16;
#ifdef __GNUC__
    using Vector = float __attribute__((vector_size(DCJILP_VECTOR_BYTES)));
#else
    using Vector = float;
#endif
    static constexpr int vectors = count * sizeof(float) / sizeof(Vector);

    Vector part[vectors];

    static Lanes all(float value) {
        Lanes lanes;
        for (Vector& vector : lanes.part) vector = value - Vector{};
        return lanes;
    }

    float operator[](int lane) const {
        float value;
        std::memcpy(&value, reinterpret_cast<const char*>(part) + lane * sizeof(float),
                    sizeof(float));
        return value;
    }
    void set(int lane, float value) {
        std::memcpy(reinterpret_cast<char*>(part) + lane * sizeof(float), &value, sizeof(float));
    }

    // A plain copy would go through narrower registers, and stall the next load.
    void assign(const Lanes& other) {
        for (int k = 0; k < vectors; ++k) part[k] = other.part[k];
    }
    void add(const Lanes& other, float times = 1) {
        for (int k = 0; k < vectors; ++k) part[k] += times * other.part[k];
    }
    // Each lane becomes `other + extra` where that is less.
    void lower_to(const Lanes& other, float extra) {
        for (int k = 0; k < vectors; ++k) {
            const Vector sum = other.part[k] + extra;
            part[k] = sum < part[k] ? sum : part[k];
        }
    }
    // Whether any lane is below that of both.
    bool any_below(const Lanes& one, const Lanes& other) const {
        decltype(Vector{} < Vector{}) below{};
        for (int k = 0; k < vectors; ++k)
            below |= (part[k] < one.part[k]) & (part[k] < other.part[k]);
        std::uint64_t words[(sizeof below + 7) / 8] = {}, any = 0;
        std::memcpy(words, &below, sizeof below);
        for (std::uint64_t word : words) any |= word;
        return any != 0;
    }
};

}  // namespace dcjilp
