// The places where one kind of move is worth trying.
//
// At most places every move costs an event, and stays so until something changes nearby. After
// some such misses a place rests. It then gets only one in REST of its turns, with a tolerance so
// much higher that a costly move is made as often as before.
#pragma once

#include <cstdint>
#include <vector>

#include "common/processor.h"
#include "common/random.h"

namespace dcjilp::ancestry {

// A set of places, in words of 64.
class Places {
public:
    using Word = std::uint64_t;
    static constexpr int WORD = 64;

    explicit Places(int places = 0) : words_((places + WORD - 1) / WORD) {}

    int words() const { return static_cast<int>(words_.size()); }
    Word word(int at) const { return words_[at]; }
    bool has(unsigned place) const { return words_[place / WORD] >> place % WORD & 1; }
    void add(unsigned place) { words_[place / WORD] |= Word{1} << place % WORD; }
    void remove(unsigned place) { words_[place / WORD] &= ~(Word{1} << place % WORD); }

    // Every `stride`-th place of a word, from a random one on. It is a power of two below WORD.
    static Word one_in(int stride, Random& random) {
        return ~Word{0} / ((Word{1} << stride) - 1) << random.below(stride);
    }
    template <typename Visit>
    static void each(int at, Word word, Visit visit) {
        for (; word; word &= word - 1) visit(at * WORD + lowest_bit(word));
    }

private:
    std::vector<Word> words_;
};

enum class Outcome { hit, miss };

class Agenda {
public:
    static constexpr int REST = 32;

    Agenda(int places, int patience) : awake_(places), misses_(places), patience_(patience) {}

    void wake(int place) { awake_.add(place), misses_[place] = 0; }

    bool rests(int place) const { return !awake_.has(place); }

    // Those of these places of one word whose turn it is.
    Places::Word due(int at, Places::Word among, Random& random) const {
        return among ? among & (awake_.word(at) | Places::one_in(REST, random)) : 0;
    }
    void record(int place, Outcome outcome) {
        if (outcome == Outcome::hit) wake(place);
        else if (misses_[place] == patience_) awake_.remove(place);
        else ++misses_[place];
    }

private:
    Places awake_;
    std::vector<std::uint8_t> misses_;  // by place, in a row
    int patience_;
};

}  // namespace dcjilp::ancestry
