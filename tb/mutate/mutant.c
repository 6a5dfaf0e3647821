/* The C half of mutant.sv: $SEGCOM_FAULTS lists the numbers of the faults to switch on. */
#include <stdlib.h>

int segcom_fault_is_on(int number) {
    const char *text = getenv("SEGCOM_FAULTS");
    for (char *end = NULL; text && *text; text = end == text ? end + 1 : end)
        if (strtol(text, &end, 10) == number)
            return 1;
    return 0;
}
