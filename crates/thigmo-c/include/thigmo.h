/* thigmo's C interface. Generated from src/lib.rs: do not edit.
 *
 * All text is UTF-8 and ends with a zero byte. What you pass in stays yours, and is not kept.
 * Each function sets `*text`, unless `text` is null: to its result, to a message if it fails, or
 * else to null. That is yours, to give to thigmo_free.
 * A run serves one thread at a time. Different runs may be used at once. */

#ifndef THIGMO_H
#define THIGMO_H

/**
 * How a call went. Every error is below 0, and later releases may add some.
 */
typedef enum {
  /**
   * It has done its work.
   */
  THIGMO_OK = 0,
  /**
   * The run has an outcome, and there is no next move.
   */
  THIGMO_ENDED = 1,
  /**
   * An argument, a setting or the contents of a file cannot be used.
   */
  THIGMO_BAD_INPUT = -1,
  /**
   * An answer is malformed or cannot be true, or the answers contradict each other.
   */
  THIGMO_BAD_ANSWER = -2,
  /**
   * A file cannot be read or written.
   */
  THIGMO_FILE_ERROR = -3,
  /**
   * A bug in thigmo. The run can only be closed, and its journal resumed.
   */
  THIGMO_CRASHED = -4,
} thigmo_status;

/**
 * One task of one robot.
 */
typedef struct thigmo_run thigmo_run;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Opens a run from `settings`, a JSON object, and sets `*run`, which is null after an error. If the
 * settings name a journal that exists, the run resumes from it.
 *
 * # Safety
 *
 * Each pointer is null or valid.
 */
thigmo_status thigmo_open(const char *settings, thigmo_run **run, char **text);

/**
 * Gives the next move as the drive protocol has it, or returns THIGMO_ENDED. Until the move is
 * answered, asking again gives the same. An error ends the run.
 *
 * # Safety
 *
 * Each pointer is null or valid.
 */
thigmo_status thigmo_next(thigmo_run *run, char **text);

/**
 * Takes the robot's `answer`, as the drive protocol has it. One that is refused changes nothing:
 * give another, or close the run.
 *
 * # Safety
 *
 * Each pointer is null or valid.
 */
thigmo_status thigmo_answer(thigmo_run *run, const char *answer, char **text);

/**
 * Gives the summary so far, with any warnings. A run that has not ended counts as stopped.
 *
 * # Safety
 *
 * Each pointer is null or valid.
 */
thigmo_status thigmo_summary(thigmo_run *run, char **text);

/**
 * Stops the run unless it has ended, closes its journal, saves its memory, and gives its last
 * summary. The run is freed even after an error.
 *
 * # Safety
 *
 * Each pointer is null or valid, and `run` is not used again.
 */
thigmo_status thigmo_close(thigmo_run *run, char **text);

/**
 * Frees a text.
 *
 * # Safety
 *
 * It is null, or as one of these functions gave it, and is not used again.
 */
void thigmo_free(char *text);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* THIGMO_H */
