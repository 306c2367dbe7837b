#include "support/array.hpp"

// The address sanitizer watches only what comes from operator new.
#if defined(__linux__) && !defined(__SANITIZE_ADDRESS__)
#include <sys/mman.h>

namespace leancut {

constexpr std::size_t kLarge = std::size_t{2} << 20;  // one huge page

// Linux aligns a mapping to huge pages when its length is a multiple of one.
static std::size_t whole_pages(std::size_t bytes) { return (bytes + kLarge - 1) / kLarge * kLarge; }

void* allocate_bytes(std::size_t bytes) {
  if (bytes < kLarge) return ::operator new(bytes);
  bytes = whole_pages(bytes);
  void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  madvise(memory, bytes, MADV_HUGEPAGE);  // only a hint: a refusal changes nothing
  return memory;
}

void release_bytes(void* memory, std::size_t bytes) noexcept {
  if (bytes < kLarge) return ::operator delete(memory);
  munmap(memory, whole_pages(bytes));
}

}  // namespace leancut

#else

void* leancut::allocate_bytes(std::size_t bytes) { return ::operator new(bytes); }
void leancut::release_bytes(void* memory, std::size_t) noexcept { ::operator delete(memory); }

#endif
