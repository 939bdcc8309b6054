#include <onmf/abi.h>

const onmf_plugin* absent_helper(void) {
  return NULL;
}
