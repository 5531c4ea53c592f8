/* Prints an EDF+ file as JSON, as EDFlib reads it. EDFlib refuses any departure from the standard. */
#include <edflib.h>

static struct edf_hdr_struct header;

int main(int count, char **arguments) {
  if (count != 2 || edfopen_file_readonly(arguments[1], &header, EDFLIB_READ_ALL_ANNOTATIONS)
      || header.filetype != EDFLIB_FILETYPE_EDFPLUS) {
    printf("not EDF+: EDFlib says %d\n", header.filetype);
    return 1;
  }
  printf("{\"patient\": \"%s\", \"more\": \"%s\", \"seconds\": %lld,", header.patientcode,
         header.recording_additional, header.file_duration / EDFLIB_TIME_DIMENSION);
  printf("\"start\": \"%d-%02d-%02d %02d:%02d:%02d\", \"signals\": {", header.startdate_year, header.startdate_month,
         header.startdate_day, header.starttime_hour, header.starttime_minute, header.starttime_second);
  for (int signal = 0; signal < header.edfsignals; signal++) {
    char *label = header.signalparam[signal].label;
    int length = strlen(label);
    while (length > 0 && label[length - 1] == ' ') {
      length--;
    }
    printf("%s\"%.*s\": [", signal ? "," : "", length, label);
    double value;
    for (int i = 0; edfread_physical_samples(header.handle, signal, 1, &value) == 1; i++) {
      printf("%s%.4f", i ? "," : "", value);
    }
    printf("]");
  }
  printf("}, \"annotations\": [");
  struct edf_annotation_struct note;
  for (int i = 0; i < header.annotations_in_file && !edf_get_annotation(header.handle, i, &note); i++) {
    printf("%s\"%g+%s %s\"", i ? "," : "", (double) note.onset / EDFLIB_TIME_DIMENSION, note.duration, note.annotation);
  }
  printf("]}\n");
  return edfclose_file(header.handle);
}
