#include "support/machine.hpp"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <memory>
#include <mutex>
#include <onmf/kit/memory.hpp>
#include <string>
#include <thread>
#include <vector>

#include "support/error.hpp"
#include "support/text.hpp"

namespace onmf {
namespace {

namespace fs = std::filesystem;

constexpr const char* mounted_groups = "/sys/fs/cgroup";

std::string own_membership() {
  std::ifstream file("/proc/self/cgroup");
  return {std::istreambuf_iterator<char>(file), {}};
}

/// The folders whose limits bind a process: its cgroup v2 and that group's ancestors.
std::vector<fs::path> control_groups(const fs::path& root, const std::string& membership) {
  std::vector<fs::path> groups{root};
  for (const std::string& line : split(membership, '\n')) {
    if (!line.starts_with("0::/")) continue;
    for (const fs::path& part : fs::path(line.substr(4))) groups.push_back(groups.back() / part);
  }
  return groups;
}

/// A limit file's first number over its second, if any. "max", -1 or no file mean no limit.
double read_limit(const fs::path& path) {
  std::ifstream file(path);
  double amount = 0;
  if (!(file >> amount) || amount <= 0) return HUGE_VAL;
  double period = 0;
  return file >> period && period > 0 ? amount / period : amount;
}

double cores_by_affinity() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return std::thread::hardware_concurrency();
}

}  // namespace

double cpu_quota(const fs::path& root, const std::string& membership) {
  double quota = HUGE_VAL;
  for (const fs::path& group : control_groups(root, membership)) {
    quota = std::min(quota, read_limit(group / "cpu.max"));
  }
  const double v1_period = read_limit(root / "cpu/cpu.cfs_period_us");
  if (std::isinf(v1_period)) return quota;
  return std::min(quota, read_limit(root / "cpu/cpu.cfs_quota_us") / v1_period);
}

std::string cores_name() {
  std::string name(256, '\0');
  gethostname(name.data(), name.size());
#ifdef __linux__
  cpu_set_t allowed{};
  sched_getaffinity(0, sizeof allowed, &allowed);
  name.append(reinterpret_cast<const char*>(&allowed), sizeof allowed);
#endif
  return name;
}

int usable_cores(int sharers) {
  const double quota = cpu_quota(mounted_groups, own_membership());
  double cores = std::min(cores_by_affinity(), std::ceil(quota)) / sharers;
  if (const char* const setting = std::getenv("OMP_NUM_THREADS")) {
    // OpenMP allows a list, one count for each level of nesting.
    const auto wanted = parse_integer(trim(split(setting, ',').front()));
    if (wanted && *wanted > 0) cores = std::min(cores, static_cast<double>(*wanted));
  }
  return std::max(1, static_cast<int>(cores));
}

double usable_memory() {
  double bytes =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  for (const fs::path& group : control_groups(mounted_groups, own_membership())) {
    bytes = std::min(bytes, read_limit(group / "memory.max"));
  }
  bytes = std::min(bytes, read_limit(fs::path(mounted_groups) / "memory/memory.limit_in_bytes"));
  rlimit address_space{};
  if (getrlimit(RLIMIT_AS, &address_space) == 0 && address_space.rlim_cur != RLIM_INFINITY) {
    bytes = std::min(bytes, static_cast<double>(address_space.rlim_cur));
  }
  return bytes;
}

void keep_freed_memory() {
#ifdef __GLIBC__
  static std::once_flag once;
  std::call_once(once, [] {
    constexpr int largest_from_heap = 32 << 20;
    mallopt(M_MMAP_THRESHOLD, largest_from_heap);
    mallopt(M_TRIM_THRESHOLD, 8 * largest_from_heap);
    // This grows the heap by a stretch that later blocks are cut from. Untouched, it costs nothing.
    constexpr std::size_t stretch = largest_from_heap - (1 << 20);
    if (void* const start = std::malloc(stretch)) {
      kit::detail::prefer_huge_pages(start, stretch);
      std::free(start);
    }
  });
#endif
}

void require_memory(double bytes, std::string_view what) {
  static const double usable = usable_memory();
  if (bytes <= usable) return;
  throw InputError("{} needs {} of memory, and this process can have {}", what, format_bytes(bytes),
                   format_bytes(usable));
}

}  // namespace onmf
