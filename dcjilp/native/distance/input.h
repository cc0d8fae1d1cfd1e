// A flat array that Python passes in. Only the bindings use it.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <cstdint>
#include <string_view>
#include <type_traits>

namespace dcjilp {

// It lasts as long as the call.
template <typename T>
struct Input {
    const T* first = nullptr;
    std::size_t count = 0;

    const T* data() const { return first; }
    std::size_t size() const { return count; }
    T operator()(std::size_t k) const { return first[k]; }
};

}  // namespace dcjilp

// An ndarray would first ask Python's own arrays for DLPack. Under the stable ABI their refusal is
// an exception, and those add a tenth to a small pair. So it gets only what needs converting.
template <typename T>
struct nanobind::detail::type_caster<dcjilp::Input<T>> {
    static_assert(std::is_same_v<T, int> || std::is_same_v<T, std::uint8_t>);
    static constexpr std::string_view format = std::is_same_v<T, int> ? "i" : "B";
    using Converted = make_caster<ndarray<const T, ndim<1>, c_contig, device::cpu>>;
    NB_TYPE_CASTER(dcjilp::Input<T>, Converted::Name)

    ~type_caster() { PyBuffer_Release(&view); }

    template <typename Flags>
    bool from_python(handle source, Flags flags, cleanup_list* cleanup) noexcept {
        if (PyObject_GetBuffer(source.ptr(), &view, PyBUF_ND | PyBUF_FORMAT) != 0) {
            PyErr_Clear();
        } else if (view.ndim == 1 && view.format == format) {
            value = {static_cast<const T*>(view.buf), static_cast<std::size_t>(view.shape[0])};
            return true;
        }
        if (!converted.from_python(source, flags, cleanup)) return false;
        value = {converted.value.data(), converted.value.size()};
        return true;
    }

    Py_buffer view{};
    Converted converted;
};
