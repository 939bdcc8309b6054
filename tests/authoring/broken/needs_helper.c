#include <onmf/abi.h>

const onmf_plugin* absent_helper(void);

const onmf_plugin* onmf_describe(void) {
  return absent_helper();
}
