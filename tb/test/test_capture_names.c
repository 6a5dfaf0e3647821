/* Which signal goes to which pin, and which bus that makes. */
#include <string.h>

#include "tb/test/recording.h"
#include "tb/test/scratch.h"

/* `names` has words like scope.name, name*WIDTH and name=CODE; + stands for a space. */
static const char *write_signals(const char *names) {
    const char *path = scratch_path("signals.vcd");
    FILE *out = fopen(path, "w");
    char words[512];
    char *rest = NULL;
    int code = 'A';
    snprintf(words, sizeof words, "%s", names);
    fputs("$timescale 1us $end\n", out);
    for (char *name = strtok_r(words, " ", &rest); name;
         name = strtok_r(NULL, " ", &rest), code++) {
        int depth = 0;
        for (char *dot; (dot = strchr(name, '.')); name = dot + 1, depth++)
            fprintf(out, "$scope module %.*s $end\n", (int)(dot - name), name);
        for (char *plus; (plus = strchr(name, '+'));)
            *plus = ' ';
        size_t length = strcspn(name, "*=");
        fprintf(out, "$var wire %s %c %.*s $end\n", name[length] == '*' ? name + length + 1 : "1",
                name[length] == '=' ? name[length + 1] : code, (int)length, name);
        while (depth--)
            fputs("$upscope $end\n", out);
    }
    fputs("$enddefinitions $end\n#0 0A\n", out);
    fclose(out);
    return path;
}

typedef struct {
    const char *names, *bus, *map;
    const char *outcome; /* a part of "bus: pins", or of the error */
} naming;

static enum greatest_test_res check_namings(const char *chip, const naming *cases, size_t count) {
    static segcom_error error;
    for (const naming *c = cases; c < cases + count; c++) {
        capture_reader reader;
        capture_probes probes;
        if (capture_reader_open(&reader, write_signals(c->names), (capture_timebase){0}, &error) &&
            capture_choose_probes(&probes, &reader, segcom_chip_find(chip), segcom_bus_find(c->bus),
                                  c->map, &error))
            segcom_fail(&error, NULL, 0, "%s: %s.", segcom_bus_name(probes.bus),
                        probes.summary.text);
        capture_reader_close(&reader);
        ASSERTm(error.cause, strstr(error.cause, c->outcome));
    }
    PASS();
}

#define BYTE "D0 D1 D2 D3 D4 D5 D6 D7"

TEST usual_names_settle_the_bus(void) {
    static const naming cases[] = {
        {"SCL SDA", "", NULL, "i2c: scl=SCL,sda=SDA."},
        {"sck Sda RST", "", NULL, "i2c: sclk=sck,sda=Sda,res=RST."},
        {"I2C1_SCL I2C1_SDA LED", "", NULL, "i2c: scl=I2C1_SCL,sda=I2C1_SDA."},
        {"SCL SDA DC RES", "", NULL, "spi4: scl=SCL,sda=SDA,dc=DC,res=RES."},
        {"CLK DIN A0 nCS RESET#", "", NULL, "spi4: sclk=CLK,sdin=DIN,cs=nCS,dc=A0,res=RESET#."},
        {"SCK+(D0) D1/MOSI D/C# /CS", "", NULL, "spi4: sclk=SCK (D0),sdin=D1/MOSI,cs=/CS,dc=D/C#."},
        {"oledClk OLEDSDIN oled_dc CSB MISO", "", NULL,
         "sclk=oledClk,sdin=OLEDSDIN,cs=CSB,dc=oled_dc."},
        {"D0 D1 DC CS D4 D5", "", NULL, "spi4: d0=D0,d1=D1,cs=CS,dc=DC."},
        {BYTE " WR RD CS RS", "", NULL, "d7=D7,wr=WR,rd=RD,cs=CS,dc=RS."},
        {"db*8 E R/W# DC", "", NULL, "6800: d0=db[0],"},
        {"d*8 E/RD# R/W#+(WR#) DC", "8080", NULL, "wr=R/W# (WR#),rd=E/RD#,dc=DC."},
        {"d_i*8 cs_ni dc_i e_i rw_i clk", "spi4", NULL, "d0=d_i[0],d1=d_i[1],cs=cs_ni,dc=dc_i."},
        {"SCK MOSI CS", "spi3", NULL, "spi3: sclk=SCK,sdin=MOSI,cs=CS."},
        {"SCL SDA D/CX CSX RESX", "", NULL, "spi4: scl=SCL,sda=SDA,cs=CSX,dc=D/CX,res=RESX."},
        {"SCK SID D_C Slave+Select RESET+line", "", NULL,
         "sdin=SID,cs=Slave Select,dc=D_C,res=RESET line."},
        {"SerialClock SIMO Data/Command CE0 displayReset", "", NULL,
         "sclk=SerialClock,sdin=SIMO,cs=CE0,dc=Data/Command,res=displayReset."},
        {"SCK SDIO D/!C cs_active_low", "", NULL, "sdin=SDIO,cs=cs_active_low,dc=D/!C."},
        {"d_0 d_1 Data+2 DB_3 AD4 D05 d6 d7 R_W E A0", "", NULL,
         "6800: d0=d_0,d1=d_1,d2=Data 2,d3=DB_3,d4=AD4,d5=D05,d6=d6,d7=d7,rw=R_W,e=E,"},
        {BYTE " Enable DC", "", NULL, "d7=D7,e=Enable,dc=DC."},
        {BYTE " WRITE READ Enable DC", "", NULL, "wr=WRITE,rd=READ,cs=Enable,dc=DC."},
        {BYTE " SCK MOSI Enable DC", "", NULL, "spi4: sclk=SCK,sdin=MOSI,cs=Enable,dc=DC."},
        {"SCK MOSI DC SCL SDA", "i2c", NULL, "i2c: scl=SCL,sda=SDA."},
    };
    CHECK_CALL(check_namings("ssd1306", cases, sizeof cases / sizeof *cases));
    CHECK_CALL(check_namings("ssd1339", &(naming){"data*16 wr dc", "", NULL, "8080x16: d0="}, 1));
    CHECK_CALL(check_namings(
        "ssd1301", &(naming){"D6 D7 DC CS1 CS2", "", NULL, "d6=D6,d7=D7,cs=CS1,cs2=CS2"}, 1));
    PASS();
}

TEST a_design_has_other_clocks_and_copies(void) {
    static const naming cases[] = {
        {"t.clk t.sclk_count t.u.sclk t.mosi t.dc t.enable", "", NULL,
         "sclk=t.u.sclk,sdin=t.mosi,dc=t.dc."},
        {"t.clk t.rst t.lcd_clk t.mosi t.dc t.lcd_rst_n", "", NULL,
         "sclk=t.lcd_clk,sdin=t.mosi,dc=t.dc,res=t.lcd_rst_n."},
        {"t.i_rst t.o_rst_n t.sck t.mosi t.dc", "", NULL, "res=t.o_rst_n."},
        {"t.reset t.nreset t.sck t.mosi t.dc", "", NULL, "res=t.nreset."},
        {"t.d*8 t.wr t.read t.dc", "", NULL, "wr=t.wr,dc=t.dc."},
        {"t.u.scl t.u.sda t.scl t.sda", "", NULL, "scl=t.scl,sda=t.sda."},
        {"t.a.scl t.b.scl=A t.sda", "", NULL, "scl=t.a.scl,"},
        {"t.a.scl t.b.scl t.sda", "", NULL, "both t.a.scl and t.b.scl could be scl"},
        {"sck mosi dc flash_cs oled_cs", "", NULL, "cs=oled_cs"},
    };
    return check_namings("ssd1306", cases, sizeof cases / sizeof *cases);
}

TEST a_map_names_signals_bits_runs_and_levels(void) {
    static const naming cases[] = {
        {BYTE, "", "scl=D3,SDA=d0", "i2c: scl=D3,sda=D0."},
        {"Channel+0 Channel+1 DC", "", "sck = Channel 1, mosi=Channel 0",
         "spi4: sclk=Channel 1,sdin=Channel 0,dc=DC."},
        {"t.a.scl t.b.scl t.sda", "", "scl=b.scl", "scl=t.b.scl,"},
        {"io+[11:4]*8", "", "clk=io[4],din=io[11],dc=!io[5],cs=0",
         "sclk=io[4],sdin=io[11],cs=low,dc=!io[5]."},
        {"io[0:9]*10", "", "d=io[0:7],wr=io[8],a0=io[9]", "8080: d0=io[7],d1=io[6],"},
        {"p[0] p[1]", "i2c", "scl=p[1],sda=p[0]", "scl=p[1],sda=p[0]."},
        {"a b c e f g h i w r", "", "d=i..a,wr=w,dc=r",
         "d0=i,d1=h,d2=g,d3=f,d4=e,d5=c,d6=b,d7=a,wr=w"},
        {"0 1 2", "", "scl=1,sda=0,res=high", "scl=1,sda=0,res=high."},
        {"x y z", "spi4", "d0=y,d1=x,dc=z", "d0=y,d1=x,dc=z."},
        {"SCL SDA", "", "sck=SDA,sda=SCL", "sclk=SDA,sda=SCL."},
    };
    return check_namings("ssd1306", cases, sizeof cases / sizeof *cases);
}

TEST what_is_not_settled_is_refused(void) {
    static const naming cases[] = {
        {BYTE, "", NULL, "do not settle the bus. The file has D0 (0 edges), D1"},
        {BYTE, "spi4", NULL, "no signal is named for sclk, sdin, dc."},
        {"SCK MOSI CS", "", NULL,
         "--bus spi4 --map 'dc=SIGNAL'\nor, if D/C# is the first of 9 bits: --bus spi3"},
        {"WR DC", "", NULL, "--bus 8080 --map 'd=FIRST..LAST'"},
        {"it's.scl b.scl sda", "", NULL, "--map 'scl=it'\\''s.scl'"},
        {"SCK MOSI DC SCL SDA", "", NULL, "do not settle the bus"},
        {"D0 D1 D2 WR DC", "8080", NULL, "--map 'd=FIRST..LAST'"},
        {"SCL SDA", "", "scl", "'scl' is not pin=signal"},
        {"SCL SDA", "", "miso=SDA", "'miso' is no pin"},
        {"SCL SDA", "", "scl=CLK", "there is no signal 'CLK'. The file has SCL, SDA."},
        {"SCL SDA", "", "scl=SCL,SCL=SDA", "SCL is given twice"},
        {"SCL SDA X", "i2c", "wr=X", "on i2c has no use for this wr"},
        {"a.x b.x", "", "scl=x", "'x' could be a.x or b.x"},
        {"v*4", "", "scl=v", "too many bits for scl"},
        {"v*4", "", "scl=v[4]", "there is no v[4]"},
    };
    CHECK_CALL(check_namings("ssd1306", cases, sizeof cases / sizeof *cases));
    return check_namings("ssd1339", &(naming){"SCL SDA", "", NULL, "has no i2c bus"}, 1);
}

TEST the_suggested_map_follows_the_traffic(void) {
    const char *path = write_vcd(spi_pattern(), "D3,D0,D1,D2", "1us");
    CHECK_CALL(
        is_refused(path, (replay_setup){0},
                   "Try: --bus spi4 --map 'sclk=probe.D3,sdin=probe.D0,cs=probe.D2,dc=probe.D1'"));
    CHECK_CALL(shows_pattern(
        path, (replay_setup){.map = "sclk=probe.D3,sdin=probe.D0,cs=probe.D2,dc=probe.D1"}));
    CHECK_CALL(shows_pattern(write_vcd(spi_pattern(), "D0,D1,DC,CS", "1us"), (replay_setup){0}));
    CHECK_CALL(is_refused(write_vcd(spi_pattern(), "D1,D0,DC,CS", "1us"), (replay_setup){0},
                          "an analyser's channels"));
    PASS();
}

SUITE(capture_names) {
    SET_SETUP(scratch_make, NULL);
    SET_TEARDOWN(scratch_remove, NULL);
    RUN_TEST(usual_names_settle_the_bus);
    RUN_TEST(a_design_has_other_clocks_and_copies);
    RUN_TEST(a_map_names_signals_bits_runs_and_levels);
    RUN_TEST(what_is_not_settled_is_refused);
    RUN_TEST(the_suggested_map_follows_the_traffic);
}
