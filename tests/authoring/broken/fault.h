/* Each broken plugin is one of the sound templates with one fault, and is named after the fault. */
#ifndef ONMF_TESTS_FAULT_H
#define ONMF_TESTS_FAULT_H

#include <onmf/abi.h>
#include <string.h>

extern const char* const fault;

/* The template's onmf_describe. */
const onmf_plugin* sound_plugin(void);

static inline int is(const char* name) {
  return strcmp(fault, name) == 0;
}

/* A copy of the template's description, for the caller to spoil. */
static inline onmf_plugin* own_description(void) {
  static onmf_plugin plugin;
  plugin = *sound_plugin();
  plugin.name = fault;
  return &plugin;
}

#endif
