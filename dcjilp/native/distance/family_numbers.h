// Numbers Python's strings in the order in which they first come. Only the bindings use it.
#pragma once

#include <nanobind/nanobind.h>

#include <cstdint>
#include <utility>
#include <vector>

#include "common/processor.h"

namespace dcjilp {

// A dict waits for memory at each name once it outgrows the cache, and large genomes then cost more
// than their share. This table is smaller, and asks ahead for what the next few names will need.
class FamilyNumbers {
public:
    // Appends the number of each name.
    void number(const nanobind::tuple& tuple, std::vector<int>& numbers) {
        const std::size_t count = tuple.size();
        // Under the stable ABI, each look into a tuple is a call. None pads the looks ahead.
        std::vector<nanobind::handle> names(count + 3 * ahead, nanobind::none());
        for (std::size_t k = 0; k < count; ++k) names[k] = tuple[k];
        reserve(count);
        for (std::size_t k = 0; k < count; ++k) {
            // A name leads to its slot, and that to the name that came before.
            prefetch(names[k + 3 * ahead].ptr());
            prefetch(&home(hash(names[k + 2 * ahead])));
            if (const int known = home(hash(names[k + ahead])).number; known >= 0)
                prefetch(names_[known].ptr());
            numbers.push_back(number_of(names[k]));
        }
    }

    const std::vector<nanobind::object>& names() const { return names_; }

private:
    static constexpr std::size_t ahead = 8;  // names, whose time covers a load from memory

    struct Slot {
        std::uint32_t hash = 0;
        int number = -1;
    };

    static std::uint32_t hash(nanobind::handle name) {
        return static_cast<std::uint32_t>(nanobind::hash(name));
    }
    Slot& home(std::uint32_t hash) { return slots_[hash & (slots_.size() - 1)]; }
    Slot* after(Slot* slot) { return slot == &slots_.back() ? slots_.data() : slot + 1; }

    int number_of(nanobind::handle name) {
        const std::uint32_t own = hash(name);
        Slot* slot = &home(own);
        for (; slot->number >= 0; slot = after(slot)) {
            if (slot->hash != own) continue;
            const nanobind::object& known = names_[slot->number];
            if (known.is(name) || known.equal(name)) return slot->number;
        }
        names_.push_back(nanobind::borrow(name));
        const int number = static_cast<int>(names_.size()) - 1;
        *slot = {own, number};
        reserve(names_.size());
        return number;
    }

    // So that a third of the slots stay empty.
    void reserve(std::size_t names) {
        std::size_t size = slots_.size();
        while (2 * size < 3 * names) size *= 2;
        if (size == slots_.size()) return;
        for (const Slot& old : std::exchange(slots_, std::vector<Slot>(size))) {
            if (old.number < 0) continue;
            Slot* slot = &home(old.hash);
            while (slot->number >= 0) slot = after(slot);
            *slot = old;
        }
    }

    std::vector<Slot> slots_ = std::vector<Slot>(1);
    std::vector<nanobind::object> names_;
};

}  // namespace dcjilp
