/* The C half of mutant.sv: the fault's number comes from $SEGCOM_MUTANT. */
#include <stdlib.h>

short segcom_mutant_number(void) {
    const char *text = getenv("SEGCOM_MUTANT");
    return (short)(text ? strtol(text, NULL, 10) : 0);
}
