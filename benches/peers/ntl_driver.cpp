// Times NTL in the type that suits each field. README.md gives the protocol.

#include <NTL/GF2EXFactoring.h>
#include <NTL/GF2XFactoring.h>
#include <NTL/ZZ_pXFactoring.h>
#include <NTL/lzz_pEXFactoring.h>
#include <NTL/lzz_pXFactoring.h>
#include <NTL/mat_GF2.h>
#include <NTL/mat_GF2E.h>
#include <NTL/mat_ZZ_p.h>
#include <NTL/mat_lzz_p.h>
#include <NTL/mat_lzz_pE.h>
#include <NTL/version.h>

#include <algorithm>
#include <chrono>
#include <functional>
#include <iostream>
#include <sstream>
#include <string>
#include <type_traits>
#include <vector>

using namespace NTL;
using Digits = std::vector<ZZ>;

struct Request {
    double budget;
    std::string job;
    long size;
    ZZ p;
    Digits modulus;
    std::vector<Digits> operands;

    long degree() const { return static_cast<long>(modulus.size()) - 1; }
};

static Request parse(const std::string& line) {
    Request request;
    std::istringstream parts(line);
    std::string part;
    std::getline(parts, part, ';');
    std::istringstream(part) >> request.budget >> request.job >> request.size >> request.p;
    while (std::getline(parts, part, ';')) {
        Digits digits;
        std::istringstream words(part);
        for (std::string word; words >> word;) digits.push_back(conv<ZZ>(word.c_str()));
        request.operands.push_back(digits);
    }
    request.modulus = request.operands.front();
    request.operands.erase(request.operands.begin());
    return request;
}

static double least_time(double budget, const std::function<void()>& run) {
    using Clock = std::chrono::steady_clock;
    auto since = [](Clock::time_point start) {
        return std::chrono::duration<double>(Clock::now() - start).count();
    };
    const auto start = Clock::now();
    run();
    double least = std::max(since(start), 1e-9);
    for (int samples = 1; since(start) < budget * (samples < 3 ? 20 : 1); samples++) {
        const long batch = static_cast<long>(2e-4 / least) + 1;
        const auto clock = Clock::now();
        for (long i = 0; i < batch; i++) run();
        least = std::min(least, since(clock) / batch);
    }
    return least;
}

template <class Element>
constexpr bool is_extension = std::is_same_v<Element, zz_pE> || std::is_same_v<Element, GF2E>;

// The polynomial over the prime field whose coefficients are `count` digits from `start` on.
template <class Poly>
static Poly over_prime(const Digits& digits, long start, long count) {
    Poly poly;
    for (long i = 0; i < count && start + i < static_cast<long>(digits.size()); i++) {
        SetCoeff(poly, i, conv<typename Poly::coeff_type>(digits[start + i]));
    }
    return poly;
}

template <class Element>
static Element element(const Digits& digits, long index, long k) {
    if constexpr (is_extension<Element>) {
        return conv<Element>(over_prime<typename Element::rep_type>(digits, index * k, k));
    } else {
        return index < static_cast<long>(digits.size()) ? conv<Element>(digits[index]) : Element();
    }
}

template <class Element>
static void append_digits(Digits& digits, const Element& value, long k) {
    if constexpr (is_extension<Element>) {
        for (long i = 0; i < k; i++) digits.push_back(conv<ZZ>(rep(coeff(rep(value), i))));
    } else {
        digits.push_back(conv<ZZ>(rep(value)));
    }
}

template <class Element>
static double time_matrices(const Request& request, Digits& result) {
    const long size = request.size, k = request.degree();
    Mat<Element> factors[2], product;
    for (int which = 0; which < 2; which++) {
        factors[which].SetDims(size, size);
        for (long i = 0; i < size * size; i++) {
            factors[which].put(i / size, i % size, element<Element>(request.operands[which], i, k));
        }
    }
    const double seconds = least_time(request.budget, [&] { mul(product, factors[0], factors[1]); });
    for (long i = 0; i < size * size; i++) {
        append_digits<Element>(result, product.get(i / size, i % size), k);
    }
    return seconds;
}

template <class Poly>
static double time_polynomials(const Request& request, Digits& result) {
    using Element = typename Poly::coeff_type;
    const long k = request.degree();
    std::vector<Poly> polys(request.operands.size());
    for (size_t which = 0; which < polys.size(); which++) {
        const Digits& digits = request.operands[which];
        for (long i = 0; i * k < static_cast<long>(digits.size()); i++) {
            SetCoeff(polys[which], i, element<Element>(digits, i, k));
        }
    }
    Poly value;
    typename Poly::modulus_type modulus;
    std::function<void()> run;
    if (request.job == "product") {
        run = [&] { mul(value, polys[0], polys[1]); };
    } else if (request.job == "gcd") {
        run = [&] { GCD(value, polys[0], polys[1]); };
    } else if (request.job == "composition") {
        build(modulus, polys[2]);
        run = [&] { CompMod(value, polys[0], polys[1], modulus); };
    } else {
        run = [&] {
            clear(value);
            for (const auto& factor : CanZass(polys[0])) value += factor.a;
        };
    }
    const double seconds = least_time(request.budget, run);
    for (long i = 0; i <= deg(value); i++) append_digits<Element>(result, coeff(value, i), k);
    return seconds;
}

template <class Poly>
static void answer(const Request& request, const char* type) {
    Digits result;
    const double seconds = request.job == "matrix"
                               ? time_matrices<typename Poly::coeff_type>(request, result)
                               : time_polynomials<Poly>(request, result);
    while (!result.empty() && IsZero(result.back())) result.pop_back();
    std::cout << seconds << ' ' << type << ';';
    for (const ZZ& digit : result) std::cout << digit << ' ';
    std::cout << std::endl;
}

int main() {
    std::cout << "NTL " << NTL_VERSION << std::endl;
    for (std::string line; std::getline(std::cin, line);) {
        const Request request = parse(line);
        const long k = request.degree();
        const bool word = request.p < NTL_SP_BOUND;
        if (request.job == "charpoly" || (k > 1 && !word)) {
            std::cout << "unsupported" << std::endl;
        } else if (request.p == 2 && k == 1) {
            answer<GF2X>(request, "GF2X");
        } else if (request.p == 2) {
            GF2E::init(over_prime<GF2X>(request.modulus, 0, k + 1));
            answer<GF2EX>(request, "GF2EX");
        } else if (!word) {
            ZZ_p::init(request.p);
            answer<ZZ_pX>(request, "ZZ_pX");
        } else {
            zz_p::init(conv<long>(request.p));
            if (k == 1) {
                answer<zz_pX>(request, "zz_pX");
            } else {
                zz_pE::init(over_prime<zz_pX>(request.modulus, 0, k + 1));
                answer<zz_pEX>(request, "zz_pEX");
            }
        }
    }
}
