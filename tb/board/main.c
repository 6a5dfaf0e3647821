/* segcom-board VECTOR PICTURE.png: the program behind `make fpga-sim`. It exits as segcom does. */
#include "tb/board/board.h"
#include "tb/picture/picture.h"
#include "tb/util/outfile.h"

static bool save_screen(const monitor *m, const char *path, segcom_error *error) {
    segcom_image image = {0};
    segcom_outfile file = {0};
    bool saved = monitor_picture(m, &image, error) && segcom_outfile_open(&file, path, error) &&
                 picture_write_png(file.stream, &image, error) &&
                 segcom_outfile_commit(&file, error);
    segcom_outfile_discard(&file);
    picture_free(&image);
    return saved;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        (void)fputs("usage: segcom-board VECTOR PICTURE.png\n", stderr);
        return 2;
    }
    segcom_error error;
    vector v = {0};
    board_bench *b = vector_read(&v, argv[1], &error) ? board_play(&v, &error) : NULL;
    int status = 2;
    if (b && save_screen(&b->monitor, argv[2], &error))
        status = board_check(b, &error) ? 0 : 1;
    if (status)
        (void)fprintf(stderr, "%s\n", segcom_error_describe(&error).text);
    else
        printf("%llu clocks: the pins match the model, and the video timing is right\nscreen: %s\n",
               (unsigned long long)b->playback.sim->model.clock, argv[2]);
    board_free(b);
    vector_free(&v);
    return status;
}
