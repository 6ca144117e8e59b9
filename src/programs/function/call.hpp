// Calls a student's function with arguments of the types that it declares, and prints what it returns.
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <optional>
#include <sstream>
#include <string>
#include <tuple>
#include <type_traits>

// One name for each argument. The file that includes this one defines them.
#ifndef DPGRADE_TYPES
#define DPGRADE_TYPES A0
#define DPGRADE_CLASSES class A0
#endif

namespace dpgrade {

template <class T> T read() {
    std::string line;
    std::getline(std::cin, line);
    if constexpr (std::is_floating_point_v<T>) {
        return std::stod(line);
    } else if constexpr (std::is_arithmetic_v<T>) {
        return static_cast<T>(std::stoll(line));
    } else if constexpr (std::is_same_v<T, std::string>) {
        return line;
    } else if constexpr (std::is_constructible_v<T, const char *>) {
        return T((new std::string(line))->c_str());
    } else if constexpr (requires { std::tuple_size<T>::value; }) {
        T members;
        std::apply([](auto &...each) { ((each = read<std::decay_t<decltype(each)>>()), ...); }, members);
        return members;
    } else {
        T members;
        for (auto count = std::stoll(line); count > 0; count--) {
            members.insert(members.end(), read<typename T::value_type>());
        }
        return members;
    }
}

template <class T> std::string show(const T &value, bool is_inner) {
    std::ostringstream text;
    text.precision(17);
    const char *comma = "";
    if constexpr (std::is_same_v<T, bool>) {
        text << (value ? "yes" : "no");
    } else if constexpr (std::is_same_v<T, __int128> || std::is_same_v<T, unsigned __int128>) {
        if (value / 10 == 0) return std::to_string(int(value));
        return show(value / 10, false) + char('0' + std::abs(int(value % 10)));
    } else if constexpr (std::is_convertible_v<T, std::string_view>) {
        text << (is_inner ? "\"" : "") << value << (is_inner ? "\"" : "");
    } else if constexpr (requires { value.has_value(); }) {
        text << (value ? show(*value, is_inner) : "none");
    } else if constexpr (requires { value.begin(); }) {
        for (typename T::value_type member : value) text << comma << show(member, true), comma = ", ";
        return "[" + text.str() + "]";
    } else if constexpr (requires { std::tuple_size<T>::value; }) {
        std::apply([&](auto &...members) { ((text << comma << show(members, true), comma = ", "), ...); }, value);
        return "[" + text.str() + "]";
    } else {
        text << value;
    }
    return text.str();
}

template <class... Types> using Arguments = std::tuple<std::decay_t<Types>...>;

// Of several functions with one name, that with just so many parameters counts. Further ones may have defaults.
template <class R, DPGRADE_CLASSES> Arguments<DPGRADE_TYPES> arguments(R (*)(DPGRADE_TYPES), int);
template <class R, class O, DPGRADE_CLASSES> Arguments<DPGRADE_TYPES> arguments(R (O::*)(DPGRADE_TYPES), int);
template <class R, class O, DPGRADE_CLASSES> Arguments<DPGRADE_TYPES> arguments(R (O::*)(DPGRADE_TYPES) const, int);
template <class R, DPGRADE_CLASSES, class... More> Arguments<DPGRADE_TYPES> arguments(R (*)(DPGRADE_TYPES, More...), long);
template <class R, class O, DPGRADE_CLASSES, class... More>
Arguments<DPGRADE_TYPES> arguments(R (O::*)(DPGRADE_TYPES, More...), long);

template <int parts, class Arguments, class Function> void answer(Function function, const char *marker) {
    Arguments arguments;
    std::apply([](auto &...each) { ((each = read<std::decay_t<decltype(each)>>()), ...); }, arguments);
    auto result = std::apply(function, arguments);
    std::fflush(stdout);
    std::cout << "\n" << marker << "\n";
    if constexpr (parts == 1) {
        std::cout << show(result, false) << "\n";
    } else if constexpr (requires { result.begin(); }) {
        for (auto &part : result) std::cout << show(part, false) << "\n";
    } else {
        std::apply([](auto &...each) { ((std::cout << show(each, false) << "\n"), ...); }, result);
    }
}

}  // namespace dpgrade
